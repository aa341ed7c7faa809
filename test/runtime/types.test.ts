import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FIXTURES, ROOT } from './environment.js';

function errorsIn(files: string[], settings: object, folder = FIXTURES): string[] {
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'es2020', module: 'node16', types: [], skipDefaultLibCheck: true, ...settings },
    folder,
  );
  return ts
    .getPreEmitDiagnostics(
      ts.createProgram(
        files.map((file) => join(folder, file)),
        options,
      ),
    )
    .map(({ messageText, file, start = 0 }) => {
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
      return `${file?.fileName}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
}

describe('the built declarations', { timeout: 60_000 }, () => {
  it.each(['node16', 'preserve'])(
    'accept right calls and reject wrong ones, on ES2020 alone (module %s)',
    (module) => {
      expect(
        errorsIn(['types.ts', 'assignability.ts', 'generics.ts', 'results.ts'], { module, lib: ['es2020'] }),
      ).toEqual([]);
    },
  );

  it.each(['node16', 'preserve'])('type the default registry through DefaultHooks (module %s)', (module) => {
    expect(errorsIn(['default-hooks.ts'], { module, lib: ['es2020'] })).toEqual([]);
  });

  it('let a library emit declarations for what it takes from a registry', () => {
    const project = mkdtempSync(join(tmpdir(), 'hookwise-'));
    onTestFinished(() => rmSync(project, { recursive: true }));
    for (const path of ['package.json', 'dist/runtime']) {
      cpSync(join(ROOT, path), join(project, 'node_modules/eslint-plugin-hookwise', path), {
        recursive: true,
      });
    }
    cpSync(join(FIXTURES, 'library.ts'), join(project, 'library.ts'));
    expect(errorsIn(['library.ts'], { declaration: true, lib: ['es2020'] }, project)).toEqual([]);
  });

  it('work with `using` and a real AbortSignal', () => {
    expect(errorsIn(['using.ts'], { lib: ['es2020', 'esnext.disposable', 'dom'] })).toEqual([]);
  });
});
