import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeFiles } from '../support/project';
import { ESM_CONFIG, example } from './docs';
import { folderIn, installWithTools, MAJORS, reports } from './projects';
import { MATCHING_ADD, PHP, PHP_REMOVAL, PHP_REPORT, REPORTS, SCRIPTS, SOURCES } from './samples';
import { output } from './shell';

interface SarifResult {
  ruleId: string;
  locations: [{ physicalLocation: { artifactLocation: { uri: string }; region: { startLine: number } } }];
}

function sarifReports(folder: string, file: string): string[] {
  const results: SarifResult[] = JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')).runs[0].results;
  return results
    .map(({ ruleId, locations: [{ physicalLocation }] }) => {
      const source = path.relative(folder, fileURLToPath(physicalLocation.artifactLocation.uri));
      return `${source}:${physicalLocation.region.startLine} ${ruleId}`;
    })
    .sort();
}

describe.each(MAJORS)('on ESLint %i', (major) => {
  let installed: string;
  beforeAll(async () => {
    installed = await installWithTools(major);
  });
  const project = (files: Record<string, string> = SOURCES) =>
    folderIn(installed, { ...ESM_CONFIG, ...files });

  it("fails the workflow's lint step and writes the file that it uploads", async () => {
    const workflow = example('ci.md', 'GitHub Actions');
    const folder = project();
    await output(folder, /run: (npx .*)/.exec(workflow)![1]!, 1);
    expect(sarifReports(folder, /sarif_file: (.*)/.exec(workflow)![1]!)).toEqual(REPORTS);
  });

  it('writes SARIF from eslint', async () => {
    const folder = project();
    await output(folder, example('ci.md', 'SARIF from ESLint'), 1);
    expect(sarifReports(folder, 'hookwise.sarif')).toEqual(REPORTS);
  });

  it('suppresses old errors, reports new ones and prunes fixed ones', async () => {
    const folder = project();
    await output(folder, example('ci.md', 'An old code base'));
    expect(await reports(folder, 'eslint')).toEqual([]);
    expect(await reports(folder, 'hookwise')).toEqual([]);

    writeFiles(folder, MATCHING_ADD);
    await output(folder, 'npx eslint', 2);
    await output(folder, example('ci.md', 'An old code base', 1));

    writeFiles(folder, { ...PHP, 'src/a.js': SCRIPTS['src/a.js'] + SCRIPTS['src/b.jsx'] });
    expect(await reports(folder, 'eslint')).toEqual([
      PHP_REPORT,
      'src/a.js:2 hookwise/no-string-callback',
      'src/a.js:4 hookwise/no-string-callback',
    ]);
  });

  it('gives the same reports on several threads', async () => {
    const removals = Array.from({ length: 40 }, (_, index) => [`more/${index}.php`, PHP_REMOVAL]);
    const folder = project({ ...SOURCES, ...Object.fromEntries(removals) });
    const alone = await output(folder, 'npx eslint', 1);
    expect(alone).toContain(`${REPORTS.length + removals.length} problems`);
    expect(await output(folder, 'npx eslint --concurrency 2', 1)).toBe(alone);
  });

  it('misses with --cache a fault that another file causes, as the manual warns', async () => {
    const folder = project({ ...PHP, ...MATCHING_ADD });
    expect(await reports(folder, 'eslint --cache')).toEqual([]);
    writeFiles(folder, { 'add.php': PHP['add.php'] });
    expect(await reports(folder, 'eslint --cache')).toEqual([]);
    expect(await output(folder, example('ci.md', "Do not use ESLint's `--cache`"), 1)).toContain(
      'no-priority-mismatch',
    );
  });
});
