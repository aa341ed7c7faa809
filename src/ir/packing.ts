/**
 * Turns IR into bytes and back, for the disk or a place outside the heap. It takes any graph of plain objects, arrays and maps,
 * and knows of the nodes only that an `id` must be unique. A structured clone would take longer than the parse.
 *
 * Every object and primitive is an entry with a number. A line of JSON lists the objects' keys and the primitives. Then
 * numbers say what each entry is, and then what each object holds, so that cycles need no care and nothing recurses.
 */
import { cached } from '../util/collections';
import { nextId } from './ids';
import { NONE } from './nodes';

/** What an entry is. From `OBJECT` on, the code tells its list of keys. */
const [PRIMITIVE, ARRAY, MAP, OBJECT] = [0, 1, 2, 3];
const CONSTANTS = [undefined, null, false, true];
/** A whole number below this is written as itself, and told from an entry's number by its lowest bit. */
const SMALL = 2 ** 29;

/** JSON has no `NaN`, `Infinity` or `-0`, so a number is spelled out, in a list. */
type Primitive = string | [spelling: string];

/** Numbers, seven bits a byte. */
class Output {
  private buffer = new Uint8Array(1 << 12);
  private length = 0;

  write(number: number): void {
    if (this.length + 5 > this.buffer.length) {
      const full = this.buffer;
      (this.buffer = new Uint8Array(full.length * 4)).set(full);
    }
    for (; number > 127; number >>>= 7) this.buffer[this.length++] = number | 128;
    this.buffer[this.length++] = number;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}

class Packer {
  private readonly numbers = new Map<unknown, number>();
  private readonly objects: object[] = [];
  private readonly primitives: Primitive[] = [];
  private readonly shapes: string[][] = [];
  /** The places in `shapes`, by how many keys each has. */
  private readonly shapesBySize: number[][] = [];
  private readonly entries = new Output();
  private readonly contents = new Output();
  private count = 0;

  constructor(shared: readonly string[]) {
    for (const value of [...CONSTANTS, ...shared]) this.numbers.set(value, this.count++);
  }

  private shapeOf(object: object): number {
    const keys = Object.keys(object);
    const candidates = (this.shapesBySize[keys.length] ??= []);
    for (const shape of candidates) {
      const its = this.shapes[shape]!;
      let place = keys.length - 1;
      while (place >= 0 && its[place] === keys[place]) place--;
      if (place < 0) return shape;
    }
    candidates.push(this.shapes.length);
    return this.shapes.push(keys) - 1;
  }

  private enter(value: unknown, code: number): number {
    this.entries.write(code);
    if (code !== PRIMITIVE) this.objects.push(value as object);
    else this.primitives.push(typeof value === 'string' ? value : [Object.is(value, -0) ? '-0' : `${value}`]);
    return this.count++;
  }

  private numberOf(value: unknown): number {
    if (value === undefined) return 0;
    if (typeof value === 'number') return this.enter(value, PRIMITIVE);
    // An array that two nodes share may as well be copied, which saves a third of the look-ups.
    if (Array.isArray(value)) {
      const number = this.enter(value, ARRAY);
      this.entries.write(value.length);
      return number;
    }
    let number = this.numbers.get(value);
    if (number === undefined) {
      const code =
        typeof value === 'string' ? PRIMITIVE : value instanceof Map ? MAP : OBJECT + this.shapeOf(value!);
      this.numbers.set(value, (number = this.enter(value, code)));
    }
    return number;
  }

  private write(value: unknown): void {
    const isSmall = typeof value === 'number' && value === (value & (SMALL - 1)) && 1 / value > 0;
    this.contents.write(isSmall ? value << 1 : (this.numberOf(value) << 1) | 1);
  }

  pack(root: object): Buffer {
    this.numberOf(root);
    for (const object of this.objects) {
      if (Array.isArray(object)) for (const item of object) this.write(item);
      else if (object instanceof Map) {
        this.contents.write(object.size);
        for (const pair of object) pair.forEach((part) => this.write(part));
      } else for (const key in object) this.write(object[key as keyof object]);
    }
    const tables = Buffer.from(`${JSON.stringify([this.count, this.shapes, this.primitives])}
`);
    return Buffer.concat([tables, this.entries.bytes, this.contents.bytes]);
  }
}

/** `shared` are strings that both sides have, such as the file's text. */
export function pack(root: object, shared: readonly string[]): Uint8Array {
  return new Packer(shared).pack(root);
}

class Input {
  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
    private readonly entries: unknown[],
  ) {}

  number(): number {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++]!;
      number |= (byte & 127) << shift;
      if (!(byte & 128)) return number;
    }
  }

  value(): unknown {
    const code = this.number();
    return code & 1 ? this.entries[code >> 1] : code >> 1;
  }

  id(): number {
    this.number();
    return nextId();
  }
}

interface Shape {
  make(input: Input): unknown;
  fill(made: unknown, input: Input): void;
}

/** A slice of this has no holes and no spare room, unlike a new array. */
const BLANKS = Array.from({ length: 256 }, () => null);

const ARRAYS: Shape = {
  make(input) {
    const length = input.number();
    if (length === 0) return NONE;
    return length <= BLANKS.length ? BLANKS.slice(0, length) : Array.from({ length }, () => null);
  },
  fill(array: unknown[], input) {
    for (let index = 0; index < array.length; index++) array[index] = input.value();
  },
};

const MAPS: Shape = {
  make: () => new Map(),
  fill(map: Map<unknown, unknown>, input) {
    for (let left = input.number(); left > 0; left--) map.set(input.value(), input.value());
  },
};

const compiled = new Map<string, Shape>();

/** Only an object literal gives an object the compact layout that the parser's own have. */
function shapeWith(keys: string[]): Shape {
  return cached(compiled, JSON.stringify(keys), () => {
    const names = keys.map((key) => JSON.stringify(key));
    const reads = names.map((name) => `made[${name}] = input.${name === '"id"' ? 'id' : 'value'}();`);
    return {
      make: new Function(`return { ${names.map((name) => `${name}: null`).join()} };`),
      fill: new Function('made', 'input', reads.join('')),
    } as Shape;
  });
}

export function unpack(bytes: Uint8Array, shared: readonly string[]): unknown {
  const lineEnd = bytes.indexOf(10);
  const tables = Buffer.from(bytes.buffer, bytes.byteOffset, lineEnd).toString();
  const [count, keyLists, primitives] = JSON.parse(tables) as [number, string[][], Primitive[]];
  const entries: unknown[] = [...CONSTANTS, ...shared];
  const first = entries.length;
  const input = new Input(bytes, lineEnd + 1, entries);
  const shapes = [undefined, ARRAYS, MAPS, ...keyLists.map(shapeWith)];
  const codes = new Uint16Array(count);
  for (let number = first, taken = 0; number < count; number++) {
    const shape = shapes[(codes[number] = input.number())];
    const primitive = shape ? '' : primitives[taken++]!;
    entries.push(
      shape ? shape.make(input) : typeof primitive === 'string' ? primitive : Number(primitive[0]),
    );
  }
  for (let number = first; number < count; number++) shapes[codes[number]!]?.fill(entries[number], input);
  return entries[first];
}
