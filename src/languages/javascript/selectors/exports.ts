import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { tryEach, tryParts } from '../../../core/query/match/backtracking';
import type { Matcher, Next } from '../../../core/query/match/matcher';
import { elsewhere, needAll } from '../../../core/query/match/needs';
import { wordOf } from '../../../core/query/selectors/words';
import { ABSENT, childAt, type Node, type NodeOf, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { boundNames } from '../syntax/declared-names';
import { nameAlone } from '../syntax/names';
import { KEY_READER } from './operands';
import { needKeyword } from './word-kinds';

export const EXPORT_SELECTOR: FormDeclaration = {
  name: 'export',
  operands: ['name', 'value'],
  summary: 'an export statement, re-exports too',
  compile: compileExport,
};

/** One of the things that a statement exports. */
interface ExportEntry {
  readonly name: Node;
  /** What the `value` operand may test, the likeliest first. */
  readonly values: readonly (Node | null | undefined)[];
}

const EXPORT_TYPES: ReadonlySet<NodeType> = new Set([
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'ExportAllDeclaration',
]);

function compileExport(call: FormCall): Matcher {
  const [[name, value], traits] = call.compiler.watch(() => [
    call.text(0, KEY_READER),
    call.trackedValue(1),
  ]);
  return {
    types: EXPORT_TYPES,
    need: needAll([needKeyword('export'), name.need, elsewhere(value.need)]),
    match(node, state, next) {
      const attempt = (entry: ExportEntry, rest: Next): boolean =>
        name.match(entry.name, state, (after) => tryParts(entry.values, value, after, rest));
      return tryEach(entriesOf(node, state.file), traits, state, attempt, next);
    },
  };
}

function entriesOf(statement: Node, file: SourceFile): ExportEntry[] {
  const keyword = (name: string): Node =>
    wordOf(statement, name, file.text.indexOf(name, statement.start), file);
  switch (statement.type) {
    case 'ExportDefaultDeclaration':
      return [{ name: keyword('default'), values: [statement.declaration] }];
    case 'ExportAllDeclaration': {
      const names = statement.exported ? [statement.exported, keyword('*')] : [keyword('*')];
      return names.map((name) => ({ name, values: [statement.source] }));
    }
    case 'ExportNamedDeclaration':
      return namedEntriesOf(statement, file);
    default:
      return [];
  }
}

function namedEntriesOf(
  { declaration, specifiers, source }: NodeOf<'ExportNamedDeclaration'>,
  file: SourceFile,
): ExportEntry[] {
  if (declaration?.type === 'VariableDeclaration') {
    return declaration.declarations.flatMap(({ id, init }) =>
      boundNames(id).map((name) => ({ name: nameAlone(name, file), values: [init, declaration] })),
    );
  }
  if (declaration) {
    return [{ name: childAt(declaration, 'id') ?? ABSENT, values: [declaration] }];
  }
  if (specifiers.length === 0) {
    return [{ name: ABSENT, values: [source] }];
  }
  return specifiers.map(({ exported, local }) => ({ name: exported, values: [local, source] }));
}
