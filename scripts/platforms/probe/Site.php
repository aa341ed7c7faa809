<?php

/**
 * One of three unlike sites, with the objects that the calls work on. A pair counts only if it loops on all
 * three, which removes those that depend on a post type, status, taxonomy, user, theme or setting.
 *
 * On the site "marked" every name is a marker (see Names), which shows where it lands in a hook's name.
 */
final class Site
{
    public const NAMES = ['marked', 'blog', 'admin'];
    public const PASSWORD = 'probe password';
    /** The id of the user that an install makes. */
    public const OWNER = 1;

    public int $post;
    public int $image;
    public int $term;
    public int $user;
    public int $comment;
    public int $menu;
    /** @var array<string, int> The ids of a plugin's objects, by kind. See fixtures/. */
    public array $ids = [];
    private int $serial = 0;

    private function __construct(
        public string $name,
        public string $type,
        public string $status,
        public string $taxonomy,
        public string $role,
        public string $content,
        public string $permalinks,
        public bool $loggedIn,
        public bool $inAdmin,
    ) {
    }

    public static function named(string $name): self
    {
        $blocks = '<!-- wp:paragraph --><p>Some words.</p><!-- /wp:paragraph -->';
        return match ($name) {
            'marked' => new self($name, 'hwtype', 'publish', 'hwtax', 'editor', $blocks, '/%postname%/', true, false),
            'blog' => new self($name, 'post', 'publish', 'category', 'subscriber', 'Plain words.', '', false, false),
            'admin' => new self($name, 'page', 'draft', 'post_tag', 'administrator', '<b>Bold</b> words.', '/%year%/%postname%/', true, true),
        };
    }

    /** This site's one of three values, in the order of NAMES. */
    public function pick(mixed ...$values): mixed
    {
        return $values[array_search($this->name, self::NAMES)];
    }

    /** A name for an option, key or the like, different on each site. */
    public function word(string $kind): string
    {
        return $this->pick('hw', 'blog_own_', 'admin_own_') . $kind;
    }

    /** As word(), and not used before. */
    public function fresh(string $kind): string
    {
        return $this->word($kind) . ++$this->serial;
    }

    /** A block theme for the admin site, a classic one for the others. */
    public function writeTheme(string $folder): void
    {
        mkdir("$folder/templates", 0777, true);
        file_put_contents("$folder/style.css", "/*\nTheme Name: Probe\n*/\n");
        file_put_contents("$folder/index.php", '');
        if ($this->inAdmin) {
            file_put_contents("$folder/templates/index.html", '<!-- wp:post-content /-->');
            file_put_contents("$folder/theme.json", '{"version":3}');
        }
    }

    /** What a plugin would register on `init`. */
    public function register(): void
    {
        $supports = ['title', 'editor', 'excerpt', 'thumbnail', 'comments', 'author'];
        register_post_type('hwtype', ['public' => true, 'has_archive' => true, 'show_in_rest' => true, 'supports' => $supports]);
        register_taxonomy('hwtax', 'hwtype', ['public' => true]);
        register_taxonomy_for_object_type($this->taxonomy, $this->type);
        add_theme_support('post-thumbnails');
        add_shortcode($this->word('code'), fn () => 'text');
    }

    /** @return array<string, Closure> By class, a way to get an object of it. */
    public function populate(): array
    {
        $this->user = $this->newUser();
        wp_set_current_user($this->loggedIn ? $this->user : 0);
        $this->term = $this->newTerm();
        $this->image = $this->newImage();
        $this->post = $this->newPost();
        wp_set_object_terms($this->post, [$this->term], $this->taxonomy);
        set_post_thumbnail($this->post, $this->image);
        $this->comment = $this->newComment();
        // Core treats an object with no meta as a cache miss.
        foreach (['post', 'user', 'term', 'comment'] as $kind) {
            add_metadata($kind, $this->$kind, 'note', 'words');
        }
        $this->menu = wp_create_nav_menu('Menu');
        wp_update_nav_menu_item($this->menu, 0, ['menu-item-status' => 'publish'] + $this->pick(
            ['menu-item-type' => 'post_type', 'menu-item-object' => $this->type, 'menu-item-object-id' => $this->post],
            ['menu-item-type' => 'custom', 'menu-item-title' => 'Link', 'menu-item-url' => '/link'],
            ['menu-item-type' => 'taxonomy', 'menu-item-object' => $this->taxonomy, 'menu-item-object-id' => $this->term],
        ));
        $this->enterLoop();
        return (require __DIR__ . '/fixtures/' . PROBE_PLATFORM . '.php')($this);
    }

    /** Puts the post in the globals, as inside the loop of a single view or of an archive. */
    private function enterLoop(): void
    {
        $GLOBALS['wp_the_query']->query($this->pick(
            ['p' => $this->post, 'post_type' => $this->type],
            ['cat' => $this->term],
            ['post_type' => $this->type, 'post_status' => $this->status, 'post__in' => [$this->post]],
        ));
        the_post();
    }

    /** Signs in the site's owner, for a call that does nothing without a capability, and returns its arguments. */
    public function asOwner(array $args): array
    {
        wp_set_current_user(self::OWNER);
        return $args;
    }

    public function postFields(): array
    {
        return [
            'post_type' => $this->type,
            'post_status' => $this->status,
            'post_title' => $this->fresh('title'),
            'post_content' => $this->content,
        ];
    }

    public function newPost(array $fields = []): int
    {
        return wp_insert_post($fields + $this->postFields() + ['post_author' => $this->user], true);
    }

    /** An attachment with no file behind it, because a rollback would not restore one. */
    public function newImage(): int
    {
        $file = $this->fresh('image') . '.png';
        $id = wp_insert_attachment(['post_title' => 'Image', 'post_mime_type' => 'image/png'], $file);
        wp_update_attachment_metadata($id, ['width' => 640, 'height' => 480, 'file' => $file, 'sizes' => []]);
        return $id;
    }

    public function newTerm(?string $taxonomy = null): int
    {
        return wp_insert_term($this->fresh('term'), $taxonomy ?? $this->taxonomy)['term_id'];
    }

    public function userFields(): array
    {
        $login = $this->fresh('login');
        return ['user_login' => $login, 'user_pass' => self::PASSWORD, 'user_email' => "$login@site.invalid"];
    }

    public function newUser(): int
    {
        return wp_insert_user($this->userFields() + ['role' => $this->role]);
    }

    public function commentFields(): array
    {
        return [
            'comment_post_ID' => $this->post,
            'comment_content' => $this->fresh('remark'),
            'comment_author' => 'Reader',
            'comment_author_email' => 'reader@site.invalid',
            'comment_author_url' => '',
            'comment_date' => '2020-01-01 00:00:00',
            'comment_date_gmt' => '2020-01-01 00:00:00',
            'comment_type' => $this->pick('comment', 'comment', 'review'),
            'comment_approved' => $this->pick(1, 0, 1),
            'user_id' => $this->loggedIn ? $this->user : 0,
        ];
    }

    public function newComment(): int
    {
        return wp_insert_comment($this->commentFields());
    }

    /** Arguments for a post query. The admin site's finds nothing. */
    public function query(): array
    {
        return ['post_type' => $this->type] + $this->pick(['posts_per_page' => 3], [], ['meta_key' => 'absent']);
    }
}
