import { importedBy, importedName } from '../../source/imported';
import { ABSENT, childAt, type Node, type NodeType } from '../../source/nodes';
import { adopt, type SourceFile } from '../../source/source-file';
import { ACCESS_TYPES, boundNames, keyName, nameAlone, nameOf } from '../../source/syntax';
import { stringValue } from '../../source/values';
import type { Call, Declaration } from '../declaration';
import { either, firstPart, shape, some, where, type Matcher, type Next } from '../matcher';
import { elsewhere, needAll, needAny, needWords, NO_NEED, wordsOf, type Need } from '../screen';
import type { State } from '../state';
import { wordOf } from '../words';
import { itself } from './names';

const USE_TYPES: NodeType[] = ['Identifier', 'JSXIdentifier', ...ACCESS_TYPES, 'CallExpression'];

/** `default` is a name that an import need not spell. */
function spelledNeed({ need }: Matcher): Need {
  return wordsOf(need).some(({ word }) => 'default'.includes(word)) ? NO_NEED : need;
}

function sourceOf(statement: Node): Node | undefined {
  if (statement.type !== 'TSImportEqualsDeclaration') return childAt(statement, 'source');
  return statement.moduleReference.type === 'TSExternalModuleReference'
    ? statement.moduleReference.expression
    : undefined;
}

function compileImportStatement(call: Call, source: Matcher): Matcher {
  const name = call.compiler.track(() => call.text(1, (node) => importedName(node) ?? nameOf(node), 'string'));
  const someSpecifier: Matcher = {
    need: spelledNeed(name),
    match(node, state, next) {
      const specifiers = node.type === 'ImportDeclaration' && node.specifiers.length > 0 ? node.specifiers : [ABSENT];
      return some<Node>(specifiers, name.traits, state, (specifier, rest) => name.match(specifier, state, rest), next);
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

function compileImportUse(call: Call, source: Matcher): Matcher {
  const name = call.compiler.track(() => call.text(1, nameOf, 'string'));
  const keyword = needAny([needWords('import', 'name'), needWords('require', 'name')]);
  return {
    types: new Set(USE_TYPES),
    selectsUses: true,
    need: elsewhere(needAll([source.need, spelledNeed(name), keyword])),
    match(node, state, next) {
      const imported = importedBy(node, state.file, call.slot.followsAliases);
      if (!imported) return false;
      // The exported name need not be written here, so a word stands for it, at the place of the use.
      const at = childAt(node, 'property') ?? node;
      const words = imported.names.map((each): Node =>
        adopt({ type: 'Word', name: each, start: at.start, end: at.end }, state.file.parent(at)),
      );
      return source.match(imported.source, state, (after) =>
        either(words, name.traits, after, (word, rest) => name.match(word, after, rest), next),
      );
    },
  };
}

interface Export {
  readonly name: Node;
  /** What the `value` operand may test, the likeliest first. */
  readonly values: readonly (Node | null | undefined)[];
}

function exportsOf(statement: Node, file: SourceFile): Export[] {
  const keyword = (name: string): Node => wordOf(statement, name, file.text.indexOf(name, statement.start), file);
  if (statement.type === 'ExportDefaultDeclaration')
    return [{ name: keyword('default'), values: [statement.declaration] }];
  if (statement.type === 'ExportAllDeclaration') {
    return [statement.exported, keyword('*')].flatMap((name) => (name ? [{ name, values: [statement.source] }] : []));
  }
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers, source } = statement;
  if (declaration?.type === 'VariableDeclaration') {
    return declaration.declarations.flatMap(({ id, init }) =>
      boundNames(id).map((name) => ({ name: nameAlone(name, file), values: [init, declaration] })),
    );
  }
  if (declaration) return [{ name: childAt(declaration, 'id') ?? ABSENT, values: [declaration] }];
  if (specifiers.length === 0) return [{ name: ABSENT, values: [source] }];
  return specifiers.map((specifier) => ({ name: specifier.exported, values: [childAt(specifier, 'local'), source] }));
}

function compileExport(call: Call): Matcher {
  const [[name, value], traits] = call.compiler.watch(
    () => [call.text(0, (node) => keyName(node, false), 'string'), call.compiler.track(() => call.value(1))] as const,
  );
  const attempt = (each: Export, state: State, next: Next): boolean =>
    name.match(each.name, state, (after) => firstPart(each.values, value, after, next));
  return {
    types: new Set(['ExportNamedDeclaration', 'ExportDefaultDeclaration', 'ExportAllDeclaration']),
    need: needAll([needWords('export', 'name'), name.need, elsewhere(value.need)]),
    match: (node, state, next) =>
      some(exportsOf(node, state.file), traits, state, (each, rest) => attempt(each, state, rest), next),
  };
}

export const MODULE_SELECTORS: readonly Declaration[] = [
  {
    name: 'import',
    operands: ['source', 'name'],
    summary: 'at the top, an import statement; as an operand, a use of that export',
    compile(call) {
      const source = call.text(0, stringValue, 'string');
      return call.slot.isTop && !call.slot.importsAreUses
        ? compileImportStatement(call, source)
        : compileImportUse(call, source);
    },
  },
  {
    name: 'export',
    operands: ['name', 'value'],
    summary: 'an export statement, re-exports too',
    compile: compileExport,
  },
];
