// One script, as a migration sees it: queries, scopes and templates over a single tree.
import { isIgnoredDocument, withoutIgnored } from '../../core/edit/plan/ignore';
import type { ReplacementStyle } from '../../core/edit/plan/model';
import { mayMatch } from '../../core/query/match/screen';
import type { Query } from '../../core/query/query';
import { bareMatch, type Match, search } from '../../core/query/searching/search';
import { applyEdits, composeEdits, type Edit, shiftEdits } from '../../core/text/edits';
import { bySourceOrder, type Range, startingIn } from '../../core/text/range';
import type { Script } from '../../core/tree/document';
import { indentAt, indentUnitOf } from '../../core/tree/indents';
import type { Comment, Node } from '../../core/tree/nodes';
import { ParseError } from '../../core/tree/parse-result';
import type { SourceFile } from '../../core/tree/source-file';
import { isInTemplate, restoreTags } from '../../languages/javascript/edit/markup/template-tags';
import { tagsOf } from '../../languages/javascript/markup/documents';
import { importedBy } from '../../languages/javascript/modules/imported';
import { type ModuleKind, moduleKindOf } from '../../languages/javascript/modules/module-kind';
import { referencesOf } from '../../languages/javascript/scopes/references';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { isTypeScript } from '../../languages/javascript/syntax/dialect';
import { dialectOf, programOf } from '../../languages/javascript/syntax/file';
import { styleOf } from '../../languages/javascript/syntax/style';
import type { TaskInput } from '../../project/runner/job';
import { importsOption } from '../../project/workspace/imports-option';
import { javascript, openDocument } from '../../project/workspace/languages';
import { applyReplacements, refusalsByNode } from './replacements';
import type {
  Additions,
  CodeStyle,
  NodeReplacement,
  RewrittenScript,
  ScriptHit,
  ScriptInsertion,
} from './script-types';

export interface ScriptOptions {
  /** The name that ignore comments know the migration by. */
  readonly rule: string;
  readonly keepImports?: boolean | undefined;
  readonly strict?: boolean | undefined;
  readonly style?: ReplacementStyle | undefined;
  /** After a review: the places that were accepted, as offsets in the document. */
  readonly accepted?: readonly Range[] | undefined;
  /** The script is surveyed, and will not be converted. */
  readonly isOnlySurveyed?: boolean;
}

function hitOf({ node, captures }: Match): ScriptHit {
  const singleNodes = [...captures].flatMap(([name, captured]) =>
    captured.kind === 'node' ? [[name, captured.node] as const] : [],
  );
  return { node, captures: Object.fromEntries(singleNodes) };
}

/** It is parsed when something first needs its tree. Offsets count from its own start. */
export class MigrationScript {
  /** The file that holds it, which may be a Vue, Svelte or HTML file. */
  readonly path: string;
  /** In a server template, its tags are masked here. */
  readonly text: string;
  /**
   * Whether `convert` will not see it: it is outside the given paths, or in a template that they do
   * not name.
   */
  readonly isOnlySurveyed: boolean;

  constructor(
    private readonly input: TaskInput,
    private readonly script: Script,
    private readonly options: ScriptOptions,
  ) {
    this.path = input.document.path;
    this.text = script.text;
    this.isOnlySurveyed = options.isOnlySurveyed ?? false;
  }

  private get file(): SourceFile {
    return this.script.file();
  }

  /** If it does not, all that needs the tree throws, and the file is reported. */
  get parses(): boolean {
    try {
      return Boolean(this.file);
    } catch (error) {
      if (error instanceof ParseError) {
        return false;
      }
      throw error;
    }
  }

  get program(): Node & { readonly type: 'Program' } {
    return programOf(this.file);
  }

  get isTypeScript(): boolean {
    return isTypeScript(dialectOf(this.file).syntax);
  }

  /** As `--strict`: a place that would get a warning is to be left as it is. */
  get refusesWarnings(): boolean {
    return this.options.strict ?? false;
  }

  get moduleKind(): ModuleKind {
    return moduleKindOf(this.file);
  }

  get style(): CodeStyle {
    return { ...styleOf(this.file), indent: indentUnitOf(this.file) ?? '  ' };
  }

  find(query: Query): ScriptHit[] {
    if (!mayMatch(query.need, this.text)) {
      return [];
    }
    return search(query, this.file).map(hitOf);
  }

  parent(node: Node): Node | undefined {
    return this.file.parent(node);
  }

  textOf(range: Range): string {
    return this.file.slice(range);
  }

  /** Whether a server template has a tag in the range, and so may put any code there. */
  hasTagIn(range: Range): boolean {
    return startingIn(tagsOf(this.script), range).length > 0;
  }

  /** The comments between an offset and the token before it. */
  commentsBefore(offset: number): Comment[] {
    return this.file.commentsIn({ start: this.file.tokenEndBefore(offset), end: offset });
  }

  /** The white space that starts the node's first line. */
  indentOf(node: Node): string {
    return indentAt(this.file, node.start);
  }

  /** The variable that an identifier uses or declares. Nothing, for a global. */
  bindingOf(node: Node): Binding | undefined {
    return scopesOf(this.file).bindingOf(node);
  }

  /** What `name` would refer to, written at `node`. */
  lookUp(name: string, node: Node): Binding | undefined {
    return scopesOf(this.file).lookUp(name, node);
  }

  /** What a use leads to, followed as `:ref` follows it. That may be the use itself. */
  valueOf(node: Node): Node {
    return referencesOf(this.file).end(node);
  }

  /** The export that a use stands for. A whole `require` is both `default` and `*`. */
  importOf(node: Node): { readonly module: string; readonly names: readonly string[] } | undefined {
    const imported = importedBy(node, this.file, true);
    return imported && { module: imported.module, names: imported.names };
  }

  /** Whether an ignore comment, or an answer to `-i`, says to pass over what starts at the node. */
  isSkipped(node: Node): boolean {
    const { rule, accepted } = this.options;
    const { offset } = this.script;
    const isDeclined = accepted?.every(({ start }) => start !== node.start + offset);
    if (isDeclined) {
      return true;
    }
    return (
      isIgnoredDocument(this.input.document, rule) ||
      withoutIgnored([bareMatch(node)], this.file, rule).length === 0
    );
  }

  /**
   * Fills in the templates, with all the guarantees of `rewrite`. `query` is the one that led to
   * the nodes.
   */
  rewrite(
    query: Query,
    replacements: readonly NodeReplacement[],
    { imports = [], appended }: Additions = {},
  ): RewrittenScript {
    const { keepImports, strict, style } = this.options;
    const options = { imports: importsOption(javascript, imports), keepImports, strict, style };
    const request = { query, replacements, options };
    const { nodes, outcome } = applyReplacements(request, this.script, this.input);
    const refused = refusalsByNode(outcome, nodes);
    if (refused.size > 0 || outcome.count === 0) {
      return { edits: [], refused, warnings: [] };
    }
    const editsOrReason = this.withInsertions(outcome.edits, (edited) =>
      appended ? [edited.appending(appended)] : [],
    );
    if (typeof editsOrReason === 'string') {
      const allRefused = new Map(nodes.map((node) => [node, editsOrReason]));
      return { edits: [], refused: allRefused, warnings: [] };
    }
    return { edits: editsOrReason, refused, warnings: outcome.warnings };
  }

  /** Puts code after the last line of code or comment, indented as the first statement is. */
  appending(code: string): ScriptInsertion {
    const indent = this.indentOf(this.program.body[0] ?? this.program);
    const lines = code.trimEnd().split('\n');
    const indented = lines.map((line) => (line === '' ? line : indent + line));
    // `trimEnd` would also pass over the mask of a template's last tag.
    const codeEnd = Math.max(this.text.trimEnd().length, tagsOf(this.script).at(-1)?.end ?? 0);
    const trailingSpace = /^[ \t]*(?=[\r\n])/.exec(this.text.slice(codeEnd))?.[0] ?? '';
    return { at: codeEnd + trailingSpace.length, text: `\n\n${indented.join('\n')}` };
  }

  /**
   * The edits, and then the insertions that `choose` gives for the script as the edits leave it.
   * It gives a reason instead, if a server would misread what is inserted.
   */
  withInsertions(
    edits: readonly Edit[],
    choose: (edited: MigrationScript) => readonly ScriptInsertion[],
  ): readonly Edit[] | string {
    const { offset } = this.script;
    const { path, text, parser } = this.input.document;
    const document = openDocument(path, applyEdits(text, shiftEdits(edits, offset)), parser);
    const script = document.scripts().find((each) => each.offset === offset);
    if (!script) {
      return 'the edits would end the script too soon.';
    }
    const lineEnd = this.file.lines.lineEndAt(0);
    const edited = new MigrationScript({ ...this.input, document }, script, this.options);
    const insertions = choose(edited)
      .map(({ at, text: code }) => ({ start: at, end: at, text: code.replace(/\r?\n/g, lineEnd) }))
      .sort(bySourceOrder);
    if (isInTemplate(script, document)) {
      const [fault] = restoreTags(insertions, script, document).faults;
      if (fault) {
        return fault.reason;
      }
    }
    const editedText = document.text.slice(offset, offset + script.text.length);
    return composeEdits(edits, editedText, insertions);
  }
}
