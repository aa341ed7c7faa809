// Writes dist/build-id, which differs between any two builds, also of one version. The command's cache is sealed with it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const files = ['dist', 'data']
  .flatMap((folder) =>
    fs.readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  )
  .filter((file) => /\.js(?:on)?$/.test(file))
  .sort();
const hash = createHash('sha1');
for (const file of ['package.json', ...files]) hash.update(fs.readFileSync(join(root, file)));
fs.writeFileSync(join(root, 'dist/build-id'), hash.digest('hex'));
