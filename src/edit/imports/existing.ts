// What a file imports already, by `import` or by `require`.
import { importedName, requiredSource, WHOLE_MODULE } from '../../source/imported';
import { field, type Node, type NodeOf } from '../../source/nodes';
import { isSkipped } from '../../source/skim';
import type { SourceFile } from '../../source/source-file';
import { isString, keyName, propertyName, withoutCasts } from '../../source/syntax';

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

export function existingImports({ program }: SourceFile): ExistingImport[] {
  return program.body.flatMap((statement): ExistingImport[] => {
    // A tree that is skimmed for editing has every statement that may import.
    if (isSkipped(statement)) return [];
    if (statement.type === 'ImportDeclaration') {
      const bindings = statement.specifiers.map((item) => ({
        names: [importedName(item) ?? ''],
        local: item.local,
        item,
        isType: [statement, item].some((node) => /^type/.test(String(field(node, 'importKind')))),
      }));
      return [{ node: statement, statement, module: statement.source.value, bindings }];
    }
    if (
      statement.type === 'TSImportEqualsDeclaration' &&
      statement.moduleReference.type === 'TSExternalModuleReference'
    ) {
      const binding = {
        names: WHOLE_MODULE,
        local: statement.id,
        item: statement,
        isType: statement.importKind === 'type',
      };
      return [{ node: statement, statement, module: statement.moduleReference.expression.value, bindings: [binding] }];
    }
    const bare = statement.type === 'ExpressionStatement' ? requiredSource(statement.expression) : undefined;
    if (bare && isString(bare)) return [{ node: statement, statement, module: bare.value, bindings: [] }];
    return statement.type === 'VariableDeclaration'
      ? statement.declarations.flatMap((declarator) => required(declarator, statement))
      : [];
  });
}

function required(declarator: NodeOf<'VariableDeclarator'>, statement: Node): ExistingImport[] {
  const { id } = declarator;
  const init = declarator.init && withoutCasts(declarator.init);
  const member = init?.type === 'MemberExpression' ? keyName(init.property, init.computed) : undefined;
  const source = init && requiredSource(init.type === 'MemberExpression' ? init.object : init);
  if (!source || !isString(source) || (init.type === 'MemberExpression' && member === undefined)) return [];
  const bindings: ExistingName[] = [];
  if (id.type === 'Identifier')
    bindings.push({
      names: member === undefined ? WHOLE_MODULE : [member],
      local: id,
      item: declarator,
      isType: false,
    });
  for (const item of id.type === 'ObjectPattern' && member === undefined ? id.properties : []) {
    // With a rest element, removing a property would change what the rest holds.
    if (item.type !== 'Property')
      return [
        {
          node: declarator,
          statement,
          module: source.value,
          bindings: bindings.map((each) => ({ ...each, item: each.local })),
        },
      ];
    if (item.value.type === 'Identifier')
      bindings.push({ names: [propertyName(item) ?? ''], local: item.value, item, isType: false });
  }
  return [{ node: declarator, statement, module: source.value, bindings }];
}
