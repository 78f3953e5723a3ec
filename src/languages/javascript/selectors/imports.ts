// `(import source name)` is a statement at the top of a query, and a use anywhere else.
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { isList, mentions } from '../../../core/query/forms';
import { tryEach, tryUntilMatch } from '../../../core/query/match/backtracking';
import {
  itself,
  type Matcher,
  type Next,
  nodeMatcher,
  where,
} from '../../../core/query/match/matcher';
import {
  elsewhere,
  type Need,
  needAll,
  needAny,
  NO_NEED,
  type WordKind,
  wordsOf,
} from '../../../core/query/match/needs';
import type { State } from '../../../core/query/match/state';
import { ABSENT, childAt, type Node, type NodeType } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { importedBy } from '../modules/imported';
import type { ModuleLookup } from '../modules/module-lookup';
import { ACCESS_TYPES, importedName } from '../syntax/accesses';
import type { FlowType } from '../syntax/estree';
import { nameOf } from '../syntax/names';
import {
  compileFile,
  quickFileTest,
  sourceOperand,
  type Supplier,
  suppliersAlong,
} from './module-files';
import { needKeyword, STRING_WORDS } from './word-kinds';

const STATEMENT_TYPES = ['ImportDeclaration', 'TSImportEqualsDeclaration'] as const;

const USE_TYPES: ReadonlySet<NodeType | FlowType> = new Set([
  'Identifier',
  'JSXIdentifier',
  ...ACCESS_TYPES,
  'QualifiedTypeIdentifier',
  'CallExpression',
] as const);

/** A file with none of these words uses no other module. */
const LOADING_WORDS = ['import', 'require', 'requireActual', 'requireMock'];

export function importSelectors(modules: () => ModuleLookup): FormDeclaration[] {
  return [
    {
      name: 'import',
      operands: ['source', 'name'],
      summary: 'at the top, an import statement; as an operand, a use of that export',
      compile: (call) => compileImport(call, modules),
    },
    {
      name: 'file',
      operands: ['"path"'],
      required: 1,
      summary:
        "as an import's source: that module, however its path is spelled or it is re-exported",
      compile: (call) => compileFile(call, modules),
    },
  ];
}

function compileImport(call: FormCall, modules: () => ModuleLookup): Matcher {
  const isUse = !call.context.isTop || call.context.importsAreUses;
  const isByFile = mentions(call.operand(0), (form) => isList(form, 'file'));
  if (isUse) {
    return isByFile ? compileUseByFile(call, modules) : compileUse(call);
  }
  return isByFile ? compileStatementByFile(call, modules) : compileStatement(call);
}

function compileStatement(call: FormCall): Matcher {
  const source = sourceOperand(call);
  const read = (node: Node): string | undefined => importedName(node) ?? nameOf(node);
  const name = call.trackedValue(1, { reader: { read, words: STRING_WORDS } });
  const someSpecifier: Matcher = {
    need: needOfName(name),
    match(node, state, next) {
      const attempt = (specifier: Node, rest: Next): boolean => name.match(specifier, state, rest);
      return tryEach(specifiersOf(node), name.traits, state, attempt, next);
    },
  };
  const statement = nodeMatcher(
    STATEMENT_TYPES,
    [
      [source, sourceOf],
      [someSpecifier, itself],
    ],
    needKeyword('import'),
  );
  return where(statement, (node) => sourceOf(node) !== undefined);
}

/** A specifier passes under each name that it has on its way from the file. */
function compileStatementByFile(call: FormCall, modules: () => ModuleLookup): Matcher {
  // The `name` operand tests the specifier's node, but reads the name that is being tried.
  const namesOnTrial = new WeakMap<Node, string>();
  const read = (node: Node): string | undefined => namesOnTrial.get(node) ?? nameOf(node);
  const [[source, name], traits] = call.compiler.watch(() => [
    sourceOperand(call),
    call.text(1, { read, words: undefined }),
  ]);
  return {
    types: new Set(STATEMENT_TYPES),
    need: needAll([needKeyword('import'), elsewhere(source.need)]),
    match(node, state, next) {
      const attempt = ({ specifier, supplier }: SuppliedSpecifier, rest: Next): boolean => {
        if (specifier !== ABSENT) {
          namesOnTrial.set(specifier, supplier.name);
        }
        return source.match(supplier.source, state, (after) => name.match(specifier, after, rest));
      };
      const choices = suppliedSpecifiers(node, state.file, modules);
      return tryEach(choices, traits, state, attempt, next);
    },
  };
}

interface SuppliedSpecifier {
  readonly specifier: Node;
  readonly supplier: Supplier;
}

function suppliedSpecifiers(
  statement: Node,
  file: SourceFile,
  modules: () => ModuleLookup,
): SuppliedSpecifier[] {
  const source = sourceOf(statement);
  if (!source) {
    return [];
  }
  return specifiersOf(statement).flatMap((specifier) => {
    const names = [importedName(specifier) ?? '*'];
    const suppliers = suppliersAlong(source, modules().hopsOf(source, names, file), names);
    return suppliers.map((supplier) => ({ specifier, supplier }));
  });
}

/** Nothing for `import a = b.c`, which imports no module. */
function sourceOf(statement: Node): Node | undefined {
  if (statement.type === 'ImportDeclaration') {
    return statement.source;
  }
  if (statement.type !== 'TSImportEqualsDeclaration') {
    return undefined;
  }
  const reference = statement.moduleReference;
  return reference.type === 'TSExternalModuleReference' ? reference.expression : undefined;
}

/** A statement with none, such as `import "m"`, still has to pass `(import "m" _)`. */
function specifiersOf(statement: Node): readonly Node[] {
  const specifiers = statement.type === 'ImportDeclaration' ? statement.specifiers : [];
  return specifiers.length > 0 ? specifiers : [ABSENT];
}

/** `import a from "m"` takes the name `default` without spelling it. */
function needOfName({ need }: Matcher): Need {
  const mayBeDefault = wordsOf(need).some(({ word }) => 'default'.includes(word));
  return mayBeDefault ? NO_NEED : need;
}

function compileUse(call: FormCall): Matcher {
  return useMatcher(call, STRING_WORDS, (use, { file }) => {
    const imported = importedBy(use, file, call.context.followsAliases);
    return imported ? suppliersAlong(imported.source, [], imported.names) : [];
  });
}

function compileUseByFile(call: FormCall, modules: () => ModuleLookup): Matcher {
  // A re-export may give the name another spelling, so the screen cannot look for it.
  const matcher = useMatcher(call, undefined, (use, { file }) => {
    const imported = importedBy(use, file, call.context.followsAliases);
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
  wordsOfName: WordKind | undefined,
  suppliersOf: (use: Node, state: State) => readonly Supplier[],
): Matcher {
  const [[source, name], traits] = call.compiler.watch(() => [
    sourceOperand(call),
    call.text(1, { read: nameOf, words: wordsOfName }),
  ]);
  const nameNeed = wordsOfName ? needOfName(name) : NO_NEED;
  const loadingNeed = needAny(LOADING_WORDS.map(needKeyword));
  return {
    types: USE_TYPES,
    selectsUses: true,
    need: elsewhere(needAll([source.need, nameNeed, loadingNeed])),
    match(node, state, next) {
      const suppliers = suppliersOf(node, state);
      if (suppliers.length === 0) {
        return false;
      }
      const attempt = (supplier: Supplier, rest: Next): boolean =>
        source.match(supplier.source, state, (after) =>
          name.match(wordForName(supplier.name, node, state.file), after, rest),
        );
      return tryUntilMatch(suppliers, traits, state, attempt, next);
    },
  };
}

/** After `import { get as load }`, a use does not spell `get`. So a word stands for it there. */
function wordForName(name: string, use: Node, file: SourceFile): Node {
  const written = childAt(use, 'property') ?? use;
  const { start, end } = written;
  return adopt({ type: 'Word', name, start, end }, file.parent(written));
}
