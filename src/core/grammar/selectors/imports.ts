// `(import source name)` is a statement at the top of a query, and a use anywhere else.
import type { FormCall, FormDeclaration } from '../../query/compile/declaration';
import type { FormContext, TextReader } from '../../query/compile/form-context';
import { asksFor, textOfAtom } from '../../query/forms';
import { tryEach } from '../../query/match/backtracking';
import type { Matcher, Next } from '../../query/match/matcher';
import { elsewhere, needAll } from '../../query/match/needs';
import { type Range, rangeOf } from '../../text/range';
import type { Node, Word } from '../../tree/nodes';
import { adopt, type SourceFile } from '../../tree/source-file';
import type { Grammar, ImportedItem } from '../syntax/grammar';
import { importedPathOf } from '../syntax/scopes';
import { PLAIN_WORDS } from '../syntax/strings';

/** One way to see a path: as an export of a module, or as the whole of one. */
interface ExportOfModule {
  readonly source: Node;
  readonly name: Node;
}

export function importSelectorFor(grammar: Grammar): FormDeclaration {
  return {
    name: 'import',
    operands: ['source', 'name'],
    summary: 'at the top, an import statement; as an operand, a use of that export',
    compile: (call) =>
      !call.context.isTop || call.context.importsAreUses
        ? compileUse(call, grammar)
        : compileStatement(call, grammar),
  };
}

function wordAt(range: Range, name: string, parent: Node): Node {
  return adopt<Word>({ type: 'Word', name, ...rangeOf(range) }, parent);
}

/** Reads a module's path or a name, whether a node spells it or a word stands for it. */
function pathReader(grammar: Grammar): TextReader {
  const read = (node: Node, file: SourceFile): string | undefined => {
    if (node.type === 'Word') {
      return node.name;
    }
    return grammar.nameOf(node) ?? file.slice(node).replace(/\s+/g, '');
  };
  return { read, words: PLAIN_WORDS };
}

function matchAnyExport(
  call: FormCall,
  grammar: Grammar,
  context: Partial<FormContext>,
  exportsOf: (node: Node, file: SourceFile) => readonly ExportOfModule[],
): Matcher {
  const reader = pathReader(grammar);
  const [[source, name], traits] = call.compiler.watch(() => [
    call.value(0, { ...context, reader }),
    call.value(1, { ...context, reader }),
  ]);
  return {
    need: needAll([source.need, name.need]),
    match(node, state, next) {
      const attempt = (choice: ExportOfModule, rest: Next): boolean =>
        source.match(choice.source, state, (after) => name.match(choice.name, after, rest));
      return tryEach(exportsOf(node, state.file), traits, state, attempt, next);
    },
  };
}

/** Nobody can tell a module from an export by its path, so the query has to spell the module. */
function spellsOut(call: FormCall, index: number): boolean {
  return asksFor(call.operand(index), (form) => textOfAtom(form) !== undefined);
}

function compileStatement(call: FormCall, grammar: Grammar): Matcher {
  const { itemsOf, joinPath, statementTypes } = grammar.imports;
  const { read } = pathReader(grammar);
  const takesWholePaths = spellsOut(call, 0);

  const exportsOfItem = (
    { item, path, moduleNodes, nameNode }: ImportedItem,
    file: SourceFile,
  ): ExportOfModule[] => {
    const nodeFor = (names: readonly string[]): Node => {
      const text = joinPath(names);
      return moduleNodes.find((node) => read(node, file) === text) ?? wordAt(item, text, item);
    };
    const whole = { source: nodeFor(path), name: wordAt(item, '*', item) };
    if (!nameNode || path.length === 1) {
      return [whole];
    }
    return [
      { source: nodeFor(path.slice(0, -1)), name: nameNode },
      ...(takesWholePaths ? [whole] : []),
    ];
  };
  const matcher = matchAnyExport(call, grammar, {}, (node, file) =>
    itemsOf(node).flatMap((item) => exportsOfItem(item, file)),
  );
  return { ...matcher, types: new Set(statementTypes) };
}

function compileUse(call: FormCall, grammar: Grammar): Matcher {
  const { pathTypes, joinPath, namesInPath } = grammar.imports;
  const takesWholePaths = spellsOut(call, 0);
  const takesGlobs = takesWholePaths && spellsOut(call, 1);

  const exportsOfUse = (use: Node, file: SourceFile): ExportOfModule[] =>
    pathsMeantBy(grammar, use, file, takesGlobs).flatMap((path) => {
      const last = namesInPath(use)?.at(-1) ?? use;
      const whole = { source: wordAt(use, joinPath(path), use), name: wordAt(use, '*', use) };
      const source = wordAt(use, joinPath(path.slice(0, -1)), use);
      const member = { source, name: wordAt(last, path.at(-1) ?? '', use) };
      return path.length === 1 ? [whole] : [member, ...(takesWholePaths ? [whole] : [])];
    });
  // The file may call the export anything, so there is no one text of it to replace.
  const inherited = { ...call.context.inherited, readOnlyUnder: 'a use of an import' };
  const { need, match } = matchAnyExport(call, grammar, { inherited }, exportsOfUse);
  return { types: new Set(pathTypes), need: elsewhere(need), selectsUses: true, match };
}

/** What a name or a path stands for, with the file's imports spelled out. */
export function pathsMeantBy(
  grammar: Grammar,
  use: Node,
  file: SourceFile,
  takesGlobs: boolean,
): (readonly string[])[] {
  const [head, ...tail] = grammar.imports.namesInPath(use) ?? [];
  const scopes = grammar.scopesOf(file);
  const mention = head && scopes.mentionOf(head);
  if (mention?.role !== 'reads' || mention.isHidden) {
    return [];
  }
  const rest = tail.map((name) => grammar.nameOf(name) ?? '');
  if (mention.variable) {
    const imported = importedPathOf(mention.variable);
    return imported ? [[...imported, ...rest]] : [];
  }
  const written = [mention.name, ...rest];
  const asWritten = grammar.imports.hasImplicitRoots && rest.length > 0 ? [written] : [];
  const throughGlobs = takesGlobs ? scopes.globsAt(use).map((glob) => [...glob, ...written]) : [];
  return [...asWritten, ...throughGlobs];
}
