/** The cache's folder. A file in it that is damaged, or that another build wrote, counts as missing. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { ESLint } from 'eslint';
import { attempt } from '../../project/disk';
import { UsageError } from '../errors';

/** Written by `scripts/build-id.mjs`. */
const BUILD_ID = path.join(__dirname, '../../../dist/build-id');
const SEAL_BYTES = 20;

function digestOf(parts: (string | Uint8Array)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest();
}

/** Each file starts with a seal: a hash of the build and of the rest. */
export class CacheFolder {
  private readonly build = digestOf([process.versions.v8, ESLint.version, fs.readFileSync(BUILD_ID)]);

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
