// The programs that facts are made for. `foreign` matches the other people's code that one bundles.
import fs from 'node:fs';
import path from 'node:path';

export const PLATFORMS = {
  wordpress: {
    name: 'WordPress',
    versionIn: ['wp-includes/version.php', /\$wp_version = '([^']+)'/],
    foreign: /^wp-content\//,
    // An admin page's own hook is fired from a variable.
    alsoSites: [{ name: '*_page_*', store: 'action', args: 0 }],
    // The probe keeps only what holds for every type and status. These hold for a post that is published, or an attachment.
    alsoFires: {
      wp_update_post: [
        ...['publish_post', 'publish_page', 'publish_{?type}'].map((hook) => ({
          hook,
          args: ['0.ID', { of: '0.ID' }],
          onlyIf: { '0.post_status': [null, 'publish'] },
        })),
        { hook: 'edit_attachment', args: ['0.ID'] },
        { hook: 'attachment_updated', args: ['0.ID', { of: '0.ID' }] },
      ],
    },
  },
  woocommerce: {
    name: 'WooCommerce',
    versionIn: ['woocommerce.php', /Version: *(\S+)/],
    foreign: /^(?:lib|packages|includes\/libraries)\//,
    mainClass: 'WooCommerce',
    words: ['woocommerce', 'wc'],
    // A getter's hook begins with a prefix that each subclass chooses, so no part of it can be read.
    alsoSites: [{ name: 'woocommerce_*_get_*', store: 'filter', args: 2 }],
  },
  acf: {
    name: 'ACF',
    versionIn: ['acf.php', /Version: *(\S+)/],
    foreign: /^lang\//,
    mainClass: 'ACF',
    words: ['acf'],
  },
};

/** Missing if the folder does not hold that platform. */
export function versionOf(id, folder) {
  const [name, pattern] = PLATFORMS[id].versionIn;
  const file = path.join(folder, name);
  return fs.existsSync(file) ? pattern.exec(fs.readFileSync(file, 'utf8'))?.[1] : undefined;
}
