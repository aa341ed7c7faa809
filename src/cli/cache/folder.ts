/** The cache's folder. A file in it that is damaged, or that another build wrote, counts as missing. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { ESLint } from 'eslint';
import { attempt } from '../../project/disk';
import { UsageError } from '../errors';

const PACKAGE = path.join(__dirname, '../../..');
const SEAL_BYTES = 20;

function digestOf(parts: (string | Uint8Array)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest();
}

/** Differs between any two builds, also of one version. */
function buildId(): Buffer {
  const files = ['dist', 'data'].flatMap((folder) =>
    (fs.readdirSync(path.join(PACKAGE, folder), { recursive: true }) as string[]).map((name) =>
      path.join(PACKAGE, folder, name),
    ),
  );
  const code = [
    path.join(PACKAGE, 'package.json'),
    ...files.filter((file) => /\.js(?:on)?$/.test(file)).sort(),
  ];
  return digestOf([process.versions.v8, ESLint.version, ...code.map((file) => fs.readFileSync(file))]);
}

/** Each file starts with a seal: a hash of the build and of the rest. */
export class CacheFolder {
  private readonly build = buildId();

  constructor(private readonly folder: string) {}

  read(name: string): unknown {
    const bytes = attempt(() => fs.readFileSync(path.join(this.folder, name))) ?? Buffer.alloc(0);
    const [seal, body] = [bytes.subarray(0, SEAL_BYTES), bytes.subarray(SEAL_BYTES)];
    return seal.equals(digestOf([this.build, body])) ? v8.deserialize(body) : undefined;
  }

  write(name: string, value: unknown): void {
    const [file, body] = [path.join(this.folder, name), v8.serialize(value)];
    // Another run may be reading or writing, so the file appears whole or not at all.
    const draft = `${file}.${process.pid}`;
    try {
      if (fs.mkdirSync(this.folder, { recursive: true }))
        fs.writeFileSync(path.join(this.folder, '.gitignore'), '*\n');
      fs.writeFileSync(draft, digestOf([this.build, body]));
      fs.appendFileSync(draft, body);
      fs.renameSync(draft, file);
    } catch (error) {
      throw UsageError.because(`Cannot write the cache in ${this.folder}`, error);
    }
  }
}
