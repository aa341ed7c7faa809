/** Valid PHP that between them takes every short cut, each one's near misses, and every kind of node. */
export const SYNTAX = String.raw`
$a = $b . 'c' . f( 1, 2.5, 0x1F, 1_000, 1e3, .5 ) && $d || ! $e ?? -$g;
$a .= "b"; $a += 1; $a ??= []; $a <<= 2; $a++; --$a; $a =& $b; $a = &f(); $a=$b?:2;
$a = $b === 1 ? ( $c !== 2 ) : @$d + (int) $e * 2 ** 3 and $f instanceof G or $h;
$a->b( $c )['d'][]->class->{$e}->$f::G()?->list; $a[ ] = $a [0]; $a-> b; $a--> b;
A::b( A::C, A::$d, static::class, self::E, parent::f(), \G\h(), I\J::K, namespace\l() ); A::$b = 1;
f( a: 1, array : 2, b /* c */ : 3, c: D ? E : F ); f( ...$a ); f( ... ); 'f'( 1 ); 'A'::b(); 'abc'[0];
$a = array( 'b' => 1, $c => &$d, 'e', $f, &$g, ...$h, 2 => [ true, null ] )[0];
list( $a, , list( 'b' => $c ) ) = [ $d, [ $e ] ] = $$f;
echo 'it\'s \\', "a\n\u{10FFFF}", "$a[0] $b->c {$d->e( 'f' )} \\u{110000}", b'g', __FILE__;
if ( isset( $a, $b ) ) { return; } elseif ( empty( $c ) ) { exit( 1 ); } else { print $d; }
if ( $a ) : ?> <p><?= $b ?></p> <?php elseif ( $c ) : f() ?> <?php else : endif;
foreach ( $a as $b => &$c ) { continue 1; } for ( $i = 0; $i < 1; $i++ ) break; while ( $a ) { do { f(); } while ( $b ); }
switch ( $a ) { case B: f(); case 'c': break; default: unset( $a, $b['c'] ); }
try { throw new A( $b ); } catch ( B | C $e ) { require_once 'a'; } finally { eval( $a ); }
$a = match ( $b ) { 1, 2 => 'c', default => new class( 1 ) extends D { function e() {} } };
function f( ?A $a, int|B $b = C, array &$c = [], ...$d ): ?static { global $e; static $g = 1, $h; yield $a => $b; yield from $c; }
function f() { again: g(); goto again; H; i (); $a; $b = $c = 1; }
$a = static function ( $b ) use ( $c, &$d ): void {}; $e = fn( $f ) => $g;
namespace A\B; use C\D as E, F; use function G\{h, i as j}; const K = 1, L = 2; declare( ticks = 1 );
#[A( 1, b: 'c' )] abstract class D extends E implements F, G { const H = 1; private static ?I $j = null, $k; abstract function l(); }
class A { use B, C { B::d insteadof C; d as protected e; } var $f; function __construct( private readonly G $h ) {} }
class A { public int $b { get => 1; set( $c ) { f(); } } public function list() { return $this->b; } }
interface A extends B { function c(); } trait D { function e() {} } enum F: string implements A { case G = 'h'; }
`
  .trim()
  .split('\n')
  .concat("$a = <<<B\n  c $d {$e['f']} ${g}\n  B;\n$h = <<<'I'\nj\nI;\n$k = `l $m`;");
