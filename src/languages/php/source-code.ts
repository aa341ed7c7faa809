/** A PHP file as ESLint sees it: one node, its comments to ESLint, and its model. */
import type { RulesConfig, SourceLocation, TraversalStep } from '@eslint/core';
import {
  CallMethodStep,
  ConfigCommentParser,
  Directive,
  type DirectiveType,
  TextSourceCodeBase,
} from '@eslint/plugin-kit';
import type { Span, FileIR } from '../../ir/nodes';
import { Lines } from '../../ir/lines';

export interface PhpNode {
  type: string;
  range: [number, number];
  loc: SourceLocation;
}

interface Comment extends PhpNode {
  value: string;
}

interface Problem {
  ruleId: null;
  message: string;
  loc: SourceLocation;
}

/** The one listener that a PHP file calls. No node is visited, so no JavaScript rule's selector ever matches. */
export const ROOT = 'PhpFile';

const DISABLE_DIRECTIVE = /^eslint-(disable(?:-line|-next-line)?|enable)$/;
const commentParser = new ConfigCommentParser();

const NO_SCOPE = { variables: [], references: [], through: [], childScopes: [], set: new Map(), upper: null };

function methods(names: string, result: () => unknown): Record<string, () => unknown> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, result]));
}

/** What JavaScript rules read as they start. A config with no `files` runs them on PHP, and there they find nothing. */
const FOR_JAVASCRIPT_RULES = {
  tokensAndComments: [],
  scopeManager: { scopes: [NO_SCOPE], globalScope: NO_SCOPE, acquire: () => null },
  parserServices: {
    esTreeNodeToTSNodeMap: new WeakMap(),
    tsNodeToESTreeNodeMap: new WeakMap(),
    program: {
      ...methods('getTypeChecker getSourceFile', () => ({})),
      // Several type-aware rules report compiler options that are not strict.
      getCompilerOptions: () => ({ strict: true }),
    },
  },
  getScope: () => NO_SCOPE,
  // `@eslint/compat` binds each of these for every rule that it wraps.
  ...methods(
    `getAllComments getCommentsAfter getCommentsBefore getCommentsInside getDeclaredVariables getFirstTokens
    getLastTokens getLines getTokens getTokensAfter getTokensBefore getTokensBetween`,
    () => [],
  ),
  ...methods(
    `getFirstToken getJSDocComment getLastToken getNodeByRangeIndex getTokenAfter getTokenBefore
    getTokenByRangeStart`,
    () => null,
  ),
};

export class PhpSourceCode extends TextSourceCodeBase<{
  LangOptions: Record<string, unknown>;
  RootNode: PhpNode;
  SyntaxElementWithLoc: PhpNode;
  ConfigNode: Comment;
}> {
  private readonly comments: Comment[];

  constructor(
    text: string,
    /** Missing for a file that is past the limits; `refusal` then says which. */
    readonly file: FileIR | undefined,
    directives: readonly Span[],
    readonly refusal?: string,
  ) {
    const lines = new Lines(text);
    const node = (type: string, span: Span): PhpNode => ({
      type,
      range: [span.start, span.end],
      get loc(): SourceLocation {
        return lines.locate(span);
      },
    });
    const root = Object.assign(node('Program', { start: 0, end: text.length }), {
      body: [],
      tokens: [],
      comments: [],
    });
    super({ text, ast: root, lineEndingPattern: /\r\n?|\n/ });
    Object.assign(this, FOR_JAVASCRIPT_RULES);
    this.comments = directives.map((span) => {
      const value = text.slice(span.start, span.end).replace(/^\/\*(.*?)(?:\*\/)?$|^(?:\/\/|#)/s, '$1');
      return Object.assign(node('Comment', span), { value });
    });
  }

  override getParent(): undefined {
    return undefined;
  }

  override traverse(): TraversalStep[] {
    return [new CallMethodStep({ target: ROOT, args: [this.ast] })];
  }

  getInlineConfigNodes(): Comment[] {
    return this.comments.filter(({ value }) =>
      /^\s*eslint(?:-(?:enable|disable(?:-next)?(?:-line)?))?(?:\s|$)/.test(value),
    );
  }

  getDisableDirectives(): { directives: Directive[]; problems: Problem[] } {
    const found: ReturnType<PhpSourceCode['getDisableDirectives']> = { directives: [], problems: [] };
    for (const node of this.comments) {
      const { label = '', value = '', justification = '' } = commentParser.parseDirective(node.value) ?? {};
      const type = DISABLE_DIRECTIVE.exec(label)?.[1] as DirectiveType | undefined;
      const { loc } = node;
      if (type === 'disable-line' && loc.start.line !== loc.end.line) {
        found.problems.push({
          ruleId: null,
          message: `${label} comment should not span multiple lines.`,
          loc,
        });
      } else if (type) found.directives.push(new Directive({ type, node, value, justification }));
    }
    return found;
  }

  applyInlineConfig(): {
    configs: { config: { rules: RulesConfig }; loc: SourceLocation }[];
    problems: Problem[];
  } {
    const found: ReturnType<PhpSourceCode['applyInlineConfig']> = { configs: [], problems: [] };
    for (const { value: text, loc, range } of this.comments) {
      const { label, value = '' } = commentParser.parseDirective(text) ?? {};
      // A line comment that starts with the word may just be prose.
      if (label !== 'eslint' || (this.text[range[0] + 1] !== '*' && !value.includes(':'))) continue;
      const parsed = commentParser.parseJSONLikeConfig(value);
      if (parsed.ok) found.configs.push({ config: { rules: parsed.config }, loc });
      else found.problems.push({ ruleId: null, message: parsed.error.message, loc });
    }
    return found;
  }
}
