import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { FIXTURES } from './environment.js';

function errorsIn(fixture: string, settings: object): string[] {
  const { options } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: 'es2020', module: 'node16', types: [], skipDefaultLibCheck: true, ...settings },
    FIXTURES,
  );
  return ts
    .getPreEmitDiagnostics(ts.createProgram([join(FIXTURES, fixture)], options))
    .map(({ messageText, file, start = 0 }) => {
      const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
      return `${file?.fileName}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
}

describe('the built declarations', { timeout: 60_000 }, () => {
  it.each(['node16', 'preserve'])(
    'accept right calls and reject wrong ones, on ES2020 alone (module %s)',
    (module) => {
      expect(errorsIn('types.ts', { module, lib: ['es2020'] })).toEqual([]);
    },
  );

  it('work with `using` and a real AbortSignal', () => {
    expect(errorsIn('using.ts', { lib: ['es2020', 'esnext.disposable', 'dom'] })).toEqual([]);
  });
});
