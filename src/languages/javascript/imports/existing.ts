// What a file imports already, by `import` or by `require`.
import { field, type Node, type NodeOf } from '../../../core/tree/nodes';
import { isSkipped } from '../../../core/tree/skim';
import type { SourceFile } from '../../../core/tree/source-file';
import { exportedNames } from '../modules/imported';
import { isJestRequire } from '../modules/loaders';
import { lookUpAtTopOf } from '../modules/name-lookup';
import { type Route, Routes } from '../modules/routes';
import { accessOf, importedName, propertyName } from '../syntax/accesses';
import { programOf } from '../syntax/file';
import { withoutCasts } from '../syntax/operands';

export interface ExistingName {
  /** The exported names that it stands for: a whole `require` is `default` and `*`. */
  readonly names: readonly string[];
  readonly local: NodeOf<'Identifier'>;
  /** The specifier, property or declarator to remove if it goes. */
  readonly item: Node;
  readonly isType: boolean;
}

export interface ExistingImport {
  /** The `import` statement, or the declarator with the `require`. */
  readonly node: Node;
  readonly statement: Node;
  readonly module: string;
  readonly bindings: readonly ExistingName[];
}

export function existingImports(file: SourceFile): ExistingImport[] {
  const routes = new Routes(file, lookUpAtTopOf(file));
  // A tree that is skimmed for editing has every statement that may import.
  const statements = programOf(file).body.filter((statement) => !isSkipped(statement));
  return statements.flatMap((statement) => importsIn(statement, routes));
}

function importsIn(statement: Node, routes: Routes): ExistingImport[] {
  switch (statement.type) {
    case 'ImportDeclaration': {
      const bindings = statement.specifiers.map((item) => ({
        names: [importedName(item) ?? ''],
        local: item.local,
        item,
        isType: importsTypes(statement) || importsTypes(item),
      }));
      return [{ node: statement, statement, module: statement.source.value, bindings }];
    }
    case 'TSImportEqualsDeclaration': {
      const route = routes.loadedBy(statement.moduleReference);
      if (!route) {
        return [];
      }
      const isType = statement.importKind === 'type';
      const binding = { names: exportedNames(route), local: statement.id, item: statement, isType };
      return [{ node: statement, statement, module: route.source, bindings: [binding] }];
    }
    case 'ExpressionStatement': {
      const route = requiredBy(statement.expression, routes);
      return route?.path.length === 0
        ? [{ node: statement, statement, module: route.source, bindings: [] }]
        : [];
    }
    case 'VariableDeclaration':
      return statement.declarations.flatMap((declarator) => {
        const route = declarator.init && requiredBy(declarator.init, routes);
        if (!route) {
          return [];
        }
        const bindings = namesOf(declarator, route);
        return { node: declarator, statement, module: route.source, bindings };
      });
    default:
      return [];
  }
}

/**
 * The route of `require("m")` or `require("m").f`. Other ways to reach an export cannot stand in
 * for an import, nor be removed as one: `await import("m")` makes the file wait, and
 * `jest.requireActual("m")` goes round a mock.
 */
function requiredBy(expression: Node, routes: Routes): Route | undefined {
  const value = withoutCasts(expression);
  const call = withoutCasts(accessOf(value)?.object ?? value);
  return call.type === 'CallExpression' && !isJestRequire(call) ? routes.ofValue(value) : undefined;
}

function namesOf(declarator: NodeOf<'VariableDeclarator'>, route: Route): ExistingName[] {
  const { id } = declarator;
  if (id.type === 'Identifier') {
    return [{ names: exportedNames(route), local: id, item: declarator, isType: false }];
  }
  if (id.type !== 'ObjectPattern' || route.path.length > 0) {
    return [];
  }
  // With a rest element, removing a property would change what the rest holds.
  const hasRest = id.properties.some(({ type }) => type !== 'Property');
  return id.properties.flatMap((property) => {
    if (property.type !== 'Property' || property.value.type !== 'Identifier') {
      return [];
    }
    const local = property.value;
    const item = hasRest ? local : property;
    return { names: [propertyName(property) ?? ''], local, item, isType: false };
  });
}

export function importedNames(file: SourceFile): ExistingName[] {
  return existingImports(file).flatMap(({ bindings }) => bindings);
}

/** Whether an import or a specifier has `type`, or Flow's `typeof`. */
export function importsTypes(node: Node): boolean {
  const kind = field(node, 'importKind');
  return kind === 'type' || kind === 'typeof';
}
