/** enhanced-resolve, set up to find scripts only, on the disk as we observe it, and never in node_modules. */
import path from 'node:path';
import type * as Enhanced from 'enhanced-resolve';
import { JS_EXTENSIONS } from '../languages/js/parse';
import type { Workspaces } from './workspaces';

export interface ResolverHost {
  kind(file: string): 'file' | 'folder' | undefined;
  text(file: string): string | undefined;
  workspaces: Workspaces;
}

export interface Resolution {
  file?: string;
  /** The paths that were looked for and not found, in order. */
  missing: Set<string>;
}

export type Resolver = (folder: string, source: string) => Resolution;

type Callback = (error: Error | null, result?: unknown) => void;

const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/;
const NOT_FOUND = Object.assign(new Error('not found'), { code: 'ENOENT' });

/** Every callback is called at once, which makes the resolver synchronous. */
function fileSystemOf(host: ResolverHost): Enhanced.FileSystem {
  const configs = new Map<string, Buffer>();
  const answer = (callback: Callback, result: unknown): void =>
    result ? callback(null, result) : callback(NOT_FOUND);
  return {
    stat(file: string, callback: Callback): void {
      const kind = host.kind(file);
      answer(callback, kind && { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' });
    },
    readJson: (file: string, callback: Callback) =>
      answer(callback, host.workspaces.manifest(path.dirname(file))),
    // Only tsconfig files are read so. One that extends a package which is not installed keeps its own `paths`.
    readFile(file: string, callback: Callback): void {
      // The resolver parses a buffer once, and a string each time.
      if (!configs.has(file)) configs.set(file, Buffer.from(host.text(file) ?? '{}'));
      answer(callback, configs.get(file));
    },
  } as unknown as Enhanced.FileSystem;
}

/** Takes a package's name to its folder, from where its `exports` or `main` are followed as usual. */
function addWorkspaces(resolver: Enhanced.Resolver, workspaces: Workspaces): void {
  const inPackage = resolver.ensureHook('undescribed-resolve-in-package');
  // The late stage lets tsconfig's `baseUrl` and a package's own name go first.
  resolver.getHook('raw-module').tapAsync({ name: 'workspaces', stage: 1 }, (request, context, callback) => {
    const source = request.request ?? '';
    const name = PACKAGE_NAME.exec(source)?.[0] ?? '';
    const folder = workspaces.folderOf(name, request.path || '');
    if (!folder) return callback();
    const inner = { ...request, path: folder, request: `.${source.slice(name.length)}`, module: false };
    resolver.doResolve(inPackage, inner, null, context, callback);
  });
}

export function createResolver(host: ResolverHost, tsconfig: string | undefined): Resolver {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { ResolverFactory } = require('enhanced-resolve') as typeof Enhanced;
  const resolver = ResolverFactory.createResolver({
    fileSystem: fileSystemOf(host),
    extensions: JS_EXTENSIONS.map((each) => `.${each}`),
    // TypeScript lets `./a.js` mean `./a.ts`.
    extensionAlias: {
      '.js': ['.js', '.ts', '.tsx', '.jsx'],
      '.jsx': ['.jsx', '.tsx'],
      '.mjs': ['.mjs', '.mts'],
      '.cjs': ['.cjs', '.cts'],
    },
    extensionAliasForExports: true,
    conditionNames: ['source', 'import', 'module', 'require', 'browser', 'node'],
    mainFields: ['source', 'module', 'main'],
    modules: [],
    pnpApi: null,
    symlinks: false,
    tsconfig,
  });
  addWorkspaces(resolver, host.workspaces);
  return (folder, source) => {
    const resolution: Resolution = { missing: new Set() };
    resolver.resolve({}, folder, source, { missingDependencies: resolution.missing }, (_error, _, result) => {
      // To a bundler, `./a.js?raw` and `./a.js?worker` are something other than the module.
      if (result?.path && !result.query) resolution.file = result.path;
    });
    return resolution;
  };
}
