// The editor's side of a conversation with ESLint's language server.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';

interface Position {
  line: number;
  character: number;
}

interface Range {
  start: Position;
  end: Position;
}

export interface Diagnostic {
  code: string;
  range: Range;
}

interface WorkspaceEdit {
  changes?: Record<string, { range: Range; newText: string }[]>;
  documentChanges?: { edits: { range: Range; newText: string }[] }[];
}

interface Action {
  title: string;
  edit?: WorkspaceEdit;
  command?: object;
}

function edited(text: string, { changes = {}, documentChanges = [] }: WorkspaceEdit): string {
  const lines = text.split(/(?<=\n)/);
  const offset = ({ line, character }: Position) => lines.slice(0, line).join('').length + character;
  return [...Object.values(changes).flat(), ...documentChanges.flatMap(({ edits }) => edits)]
    .sort((a, b) => offset(a.range.start) - offset(b.range.start))
    .reduceRight(
      (result, { range, newText }) =>
        result.slice(0, offset(range.start)) + newText + result.slice(offset(range.end)),
      text,
    );
}

/** Opens a file of a project whose packages include the server. Edits stay in the buffer and are never saved. */
export async function openInEditor(folder: string, file: string, languageId: string, isValidated: boolean) {
  const require = createRequire(path.join(folder, file));
  const rpc = require('vscode-jsonrpc/node');
  const bin = require.resolve('vscode-langservers-extracted/bin/vscode-eslint-language-server');
  const server = spawn(process.execPath, [bin, '--stdio'], {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  server.on('exit', () => connection.dispose());
  onTestFinished(() => void server.kill());

  const workspaceFolder = { name: 'project', uri: pathToFileURL(folder).href };
  const document = { uri: pathToFileURL(path.join(folder, file)).href, version: 1 };
  let text = fs.readFileSync(path.join(folder, file), 'utf8');
  const change = async (edit: WorkspaceEdit) => {
    text = edited(text, edit);
    document.version++;
    await connection.sendNotification('textDocument/didChange', {
      textDocument: document,
      contentChanges: [{ text }],
    });
  };

  const settings = {
    validate: isValidated ? 'on' : 'off',
    run: 'onType',
    workspaceFolder,
    nodePath: null,
    experimental: { useFlatConfig: false },
    problems: {},
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: true, location: 'separateLine' }, showDocumentation: {} },
    codeActionOnSave: { mode: 'all' },
  };
  connection.onRequest('workspace/configuration', () => [settings]);
  connection.onRequest('client/registerCapability', () => null);
  // The server does not wait for its edit to be applied before it answers the command.
  let onApplied = () => {};
  connection.onRequest('workspace/applyEdit', async ({ edit }: { edit: WorkspaceEdit }) => {
    await change(edit);
    onApplied();
    return { applied: true };
  });
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    workspaceFolders: [workspaceFolder],
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...document, languageId, text },
  });

  return {
    async diagnostics(): Promise<Diagnostic[]> {
      return (await connection.sendRequest('textDocument/diagnostic', { textDocument: document })).items;
    },

    /** Applies the code action of this kind that has this title, and returns the new text. */
    async apply(kind: string, title: RegExp, diagnostic: Diagnostic): Promise<string> {
      const actions: Action[] = await connection.sendRequest('textDocument/codeAction', {
        textDocument: document,
        range: diagnostic.range,
        context: { diagnostics: [diagnostic], only: [kind] },
      });
      const action = actions.find((each) => title.test(each.title));
      if (!action) throw new Error(`No ${title} among: ${actions.map((each) => each.title).join(', ')}`);
      if (action.edit) await change(action.edit);
      else {
        const applied = new Promise<void>((resolve) => (onApplied = resolve));
        await Promise.all([connection.sendRequest('workspace/executeCommand', action.command), applied]);
      }
      return text;
    },
  };
}
