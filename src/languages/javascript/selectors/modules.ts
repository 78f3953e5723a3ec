import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import {
  either,
  firstPart,
  type Matcher,
  type Next,
  shape,
  some,
  where,
} from '../../../core/query/match/matcher';
import {
  elsewhere,
  type Need,
  needAll,
  needAny,
  needWords,
  NO_NEED,
  wordsOf,
} from '../../../core/query/match/screen';
import type { State } from '../../../core/query/match/state';
import { ABSENT, childAt, type Node } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { importedBy } from '../modules/imported';
import { ACCESS_TYPES, importedName, keyName } from '../syntax/accesses';
import { boundNames } from '../syntax/declared-names';
import { nameAlone, nameOf } from '../syntax/names';
import {
  byFile,
  FILE_SELECTOR,
  fileGate,
  namesFile,
  sourceOperand,
  type Way,
  waysAlong,
} from './module-files';
import { itself } from './names';
import { wordOf } from './words';

const FLOW_ACCESS = 'QualifiedTypeIdentifier';
const USE_TYPES: string[] = [
  'Identifier',
  'JSXIdentifier',
  ...ACCESS_TYPES,
  FLOW_ACCESS,
  'CallExpression',
];
/** A file with none of these words uses no other module. */
const LOADING_WORDS = ['import', 'require', 'requireActual', 'requireMock'];

/** `default` is a name that an import need not spell. */
function spelledNeed({ need }: Matcher): Need {
  return wordsOf(need).some(({ word }) => 'default'.includes(word)) ? NO_NEED : need;
}

function sourceOf(statement: Node): Node | undefined {
  if (statement.type !== 'TSImportEqualsDeclaration') {
    return childAt(statement, 'source');
  }
  return statement.moduleReference.type === 'TSExternalModuleReference'
    ? statement.moduleReference.expression
    : undefined;
}

function compileImportStatement(call: Call, source: Matcher): Matcher {
  const name = call.compiler.track(() =>
    call.text(1, (node) => importedName(node) ?? nameOf(node), 'string'),
  );
  const someSpecifier: Matcher = {
    need: spelledNeed(name),
    match(node, state, next) {
      const specifiers =
        node.type === 'ImportDeclaration' && node.specifiers.length > 0
          ? node.specifiers
          : [ABSENT];
      return some<Node>(
        specifiers,
        name.traits,
        state,
        (specifier, rest) => name.match(specifier, state, rest),
        next,
      );
    },
  };
  const statement = shape(
    ['ImportDeclaration', 'TSImportEqualsDeclaration'],
    [
      [source, sourceOf],
      [someSpecifier, itself],
    ],
    needWords('import', 'name'),
  );
  return where(statement, (node) => sourceOf(node) !== undefined);
}

/** A specifier passes under each name that it has on its way from the file. */
function compileStatementByFile(call: Call): Matcher {
  const names = new WeakMap<Node, string>();
  const [[source, name], traits] = call.compiler.watch(
    () =>
      [
        sourceOperand(call),
        call.text(1, (node) => names.get(node) ?? nameOf(node), 'none'),
      ] as const,
  );
  const attempt = ([specifier, way]: readonly [Node, Way], state: State, next: Next): boolean => {
    if (specifier !== ABSENT) {
      names.set(specifier, way.name);
    }
    return source.match(way.source, state, (after) => name.match(specifier, after, next));
  };
  return {
    types: new Set(['ImportDeclaration', 'TSImportEqualsDeclaration']),
    need: needAll([needWords('import', 'name'), elsewhere(source.need)]),
    match(node, state, next) {
      const written = sourceOf(node);
      if (!written || !/Import\w*Declaration$/.test(node.type)) {
        return false;
      }
      const specifiers =
        node.type === 'ImportDeclaration' && node.specifiers.length > 0
          ? node.specifiers
          : [ABSENT];
      const pairs = specifiers.flatMap((specifier: Node) => {
        const taken = [importedName(specifier) ?? '*'];
        const ways = waysAlong(written, byFile().hopsOf(written, taken, state.file), taken);
        return ways.map((way) => [specifier, way] as const);
      });
      return some(pairs, traits, state, (pair, rest) => attempt(pair, state, rest), next);
    },
  };
}

/** The exported name need not be written at a use, so a word stands for it there. */
function wordAt(at: Node, name: string, file: SourceFile): Node {
  return adopt({ type: 'Word', name, start: at.start, end: at.end }, file.parent(at));
}

function compileImportUse(call: Call): Matcher {
  const isByFile = namesFile(call.operand(0));
  const [[source, name], traits] = call.compiler.watch(
    // A re-export may give the name another spelling.
    () => [sourceOperand(call), call.text(1, nameOf, isByFile ? 'none' : 'string')] as const,
  );
  const keyword = needAny(LOADING_WORDS.map((word) => needWords(word, 'name')));
  const isWorthTesting = fileGate(call.operand(0));
  const waysOf = (use: Node, file: SourceFile): Way[] => {
    const imported = importedBy(use, file, call.context.followsAliases);
    if (!isByFile) {
      return imported ? waysAlong(imported.source, [], imported.names) : [];
    }
    if (imported) {
      return waysAlong(
        imported.source,
        byFile().hopsOf(imported.source, imported.names, file),
        imported.names,
      );
    }
    const nested = byFile().throughNamespace(use, file);
    return nested ? waysAlong(nested.source, nested.hops, []) : [];
  };
  return {
    types: new Set(USE_TYPES),
    selectsUses: true,
    need: elsewhere(needAll([source.need, isByFile ? NO_NEED : spelledNeed(name), keyword])),
    match(node, state, next) {
      if (!isWorthTesting(state)) {
        return false;
      }
      const at = childAt(node, 'property') ?? node;
      const attempt = (way: Way, rest: Next): boolean =>
        source.match(way.source, state, (after) =>
          name.match(wordAt(at, way.name, state.file), after, rest),
        );
      const ways = waysOf(node, state.file);
      return ways.length > 0 && either(ways, traits, state, attempt, next);
    },
  };
}

interface Export {
  readonly name: Node;
  /** What the `value` operand may test, the likeliest first. */
  readonly values: readonly (Node | null | undefined)[];
}

function exportsOf(statement: Node, file: SourceFile): Export[] {
  const keyword = (name: string): Node =>
    wordOf(statement, name, file.text.indexOf(name, statement.start), file);
  if (statement.type === 'ExportDefaultDeclaration') {
    return [{ name: keyword('default'), values: [statement.declaration] }];
  }
  if (statement.type === 'ExportAllDeclaration') {
    return [statement.exported, keyword('*')].flatMap((name) =>
      name ? [{ name, values: [statement.source] }] : [],
    );
  }
  if (statement.type !== 'ExportNamedDeclaration') {
    return [];
  }
  const { declaration, specifiers, source } = statement;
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
  return specifiers.map((specifier) => ({
    name: specifier.exported,
    values: [childAt(specifier, 'local'), source],
  }));
}

function compileExport(call: Call): Matcher {
  const [[name, value], traits] = call.compiler.watch(
    () =>
      [
        call.text(0, (node) => keyName(node, false), 'string'),
        call.compiler.track(() => call.value(1)),
      ] as const,
  );
  const attempt = (each: Export, state: State, next: Next): boolean =>
    name.match(each.name, state, (after) => firstPart(each.values, value, after, next));
  return {
    types: new Set(['ExportNamedDeclaration', 'ExportDefaultDeclaration', 'ExportAllDeclaration']),
    need: needAll([needWords('export', 'name'), name.need, elsewhere(value.need)]),
    match: (node, state, next) =>
      some(
        exportsOf(node, state.file),
        traits,
        state,
        (each, rest) => attempt(each, state, rest),
        next,
      ),
  };
}

export const MODULE_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'import',
    operands: ['source', 'name'],
    summary: 'at the top, an import statement; as an operand, a use of that export',
    compile(call) {
      if (!call.context.isTop || call.context.importsAreUses) {
        return compileImportUse(call);
      }
      return namesFile(call.operand(0))
        ? compileStatementByFile(call)
        : compileImportStatement(call, sourceOperand(call));
    },
  },
  FILE_SELECTOR,
  {
    name: 'export',
    operands: ['name', 'value'],
    summary: 'an export statement, re-exports too',
    compile: compileExport,
  },
];
