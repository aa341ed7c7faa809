import fs from 'node:fs';
import path from 'node:path';

export function phpFilesIn(folder) {
  return (
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => path.join(folder, name))
      // Debian's WordPress links to libraries that may not be there.
      .filter((file) => file.endsWith('.php') && fs.existsSync(file))
  );
}
