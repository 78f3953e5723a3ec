// `import` and `import+`, where they select the uses of an export.
import { isBuiltin } from 'node:module';
import { FormCall } from '../../../core/query/compile/declaration';
import { type Form, isList, listAround, mentions, textOfAtom } from '../../../core/query/forms';
import { tryUntilMatch } from '../../../core/query/match/backtracking';
import { type Matcher, type Next, where } from '../../../core/query/match/matcher';
import {
  elsewhere,
  type Need,
  needAll,
  needAny,
  NO_NEED,
  type WordKind,
  wordsOf,
} from '../../../core/query/match/needs';
import { State } from '../../../core/query/match/state';
import { childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import { adopt, SourceFile } from '../../../core/tree/source-file';
import {
  exportNamedBy,
  exportReachedBy,
  importedBy,
  type ImportedExport,
  NAMING_TYPES,
  spelledNameIn,
} from '../modules/imported';
import type { ModuleLookup } from '../modules/module-lookup';
import { ACCESS_TYPES } from '../syntax/accesses';
import type { FlowType } from '../syntax/estree';
import { nameOf } from '../syntax/names';
import { quickFileTest, sourceOperand, type Supplier, suppliersAlong } from './module-files';
import { needKeyword, STRING_WORDS } from './word-kinds';

const USE_TYPES: ReadonlySet<NodeType | FlowType> = new Set([
  'Identifier',
  'JSXIdentifier',
  ...ACCESS_TYPES,
  'QualifiedTypeIdentifier',
  'CallExpression',
] as const);

/** A file with none of these words uses no other module. */
const LOADING_WORDS = ['import', 'require', 'requireActual', 'requireMock'];

/** How a selector finds the export that a node stands for. */
interface Reach {
  readonly types: ReadonlySet<string>;
  /** A file with none of these words has no such node. */
  readonly words: readonly string[];
  readonly exportOf: (node: Node, file: SourceFile) => ImportedExport | undefined;
  /** The part of the node that a capture of the name stands at. */
  readonly nameIn: (node: Node) => Node;
}

export function compilePlainUse(call: FormCall, modules: () => ModuleLookup): Matcher {
  const reach: Reach = {
    types: USE_TYPES,
    words: LOADING_WORDS,
    exportOf: (use, file) => importedBy(use, file, call.context.followsAliases),
    nameIn: (use) => childAt(use, 'property') ?? use,
  };
  return isByFile(call) ? compileUseByFile(call, reach, modules) : compileUse(call, reach);
}

export function compileAnyUse(written: FormCall, modules: () => ModuleLookup): Matcher {
  const { compiler, form, context } = written;
  const operands = [withBothSpellings(written.operand(0)), written.operand(1)];
  const call = new FormCall(compiler, { ...form, operands }, context);
  const naming: readonly NodeType[] = context.isTop && !context.importsAreUses ? NAMING_TYPES : [];
  const reach: Reach = {
    types: new Set([...USE_TYPES, 'TSImportType', ...naming]),
    words: [...LOADING_WORDS, 'export'],
    exportOf: (node, file) =>
      naming.includes(node.type)
        ? exportNamedBy(node, file)
        : exportReachedBy(node, file, context.followsAliases),
    nameIn: spelledNameIn,
  };
  return isByFile(call) ? compileUseByFile(call, reach, modules) : compileUse(call, reach);
}

/** `"fs"` becomes `(:or "fs" "node:fs")`, since Node takes the two for one module. */
function withBothSpellings(source: Form): Form {
  if (source.kind === 'list') {
    // The name of a capture and the template of a `:replace` are no sources.
    const isSource = (operand: Form): boolean =>
      source.head === 'str' || mentions(source, (part) => part === operand);
    const operands = source.operands.map((operand) =>
      isSource(operand) ? withBothSpellings(operand) : operand,
    );
    return { ...source, operands };
  }
  const bare = textOfAtom(source)?.replace(/^node:/, '');
  if (!bare || !isBuiltin(bare)) {
    return source;
  }
  const { place } = source;
  const operands = [bare, `node:${bare}`].map((value): Form => ({ kind: 'string', value, place }));
  return { ...listAround(':or', source), operands };
}

export function isByFile(call: FormCall): boolean {
  return mentions(call.operand(0), (form) => isList(form, 'file'));
}

/** `import a from "m"` takes the name `default` without spelling it. */
export function needOfName({ need }: Matcher): Need {
  const mayBeDefault = wordsOf(need).some(({ word }) => 'default'.includes(word));
  return mayBeDefault ? NO_NEED : need;
}

function compileUse(call: FormCall, reach: Reach): Matcher {
  return useMatcher(call, reach, STRING_WORDS, (use, { file }) => {
    const imported = reach.exportOf(use, file);
    return imported ? suppliersAlong(imported.source, [], imported.names) : [];
  });
}

function compileUseByFile(call: FormCall, reach: Reach, modules: () => ModuleLookup): Matcher {
  // A re-export may give the name another spelling, so the screen cannot look for it.
  const matcher = useMatcher(call, reach, undefined, (use, { file }) => {
    const imported = reach.exportOf(use, file);
    if (imported) {
      const { source, names } = imported;
      return suppliersAlong(source, modules().hopsOf(source, names, file), names);
    }
    const nested = modules().throughNamespace(use, file);
    return nested ? suppliersAlong(nested.source, nested.hops, []) : [];
  });
  const mayImport = quickFileTest(call.operand(0), modules);
  return where(matcher, (_node, { scene }) => mayImport(scene));
}

/** Passes on a use if one of its suppliers passes both operands. */
function useMatcher(
  call: FormCall,
  reach: Reach,
  wordsOfName: WordKind | undefined,
  suppliersOf: (use: Node, state: State) => readonly Supplier[],
): Matcher {
  const [[source, name], traits] = call.compiler.watch(() => [
    sourceOperand(call),
    call.text(1, { read: nameOf, words: wordsOfName, isAnySpelling: true }),
  ]);
  const nameNeed = wordsOfName ? needOfName(name) : NO_NEED;
  const loadingNeed = needAny(reach.words.map(needKeyword));
  return {
    types: reach.types,
    selectsUses: true,
    need: elsewhere(needAll([source.need, nameNeed, loadingNeed])),
    match(node, state, next) {
      const suppliers = suppliersOf(node, state);
      if (suppliers.length === 0) {
        return false;
      }
      const attempt = (supplier: Supplier, rest: Next): boolean =>
        source.match(supplier.source, state, (after) =>
          name.match(wordForName(supplier.name, reach.nameIn(node), state.file), after, rest),
        );
      return tryUntilMatch(suppliers, traits, state, attempt, next);
    },
  };
}

/** After `import { get as load }`, a use does not spell `get`. So a word stands for it there. */
function wordForName(name: string, written: Node, file: SourceFile): Node {
  const { start, end } = written;
  return adopt({ type: 'Word', name, start, end }, file.parent(written));
}
