// Variables whose name is also used where scopes cannot see it. A rename would break that use.
import type { Script } from '../../core/tree/document';
import { childAt, field, type Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { isInMarkup, isSvelteStore } from '../../languages/javascript/markup/uses';
import type { Binding } from '../../languages/javascript/scopes/scopes';
import { isJsxFactory } from '../../languages/javascript/scopes/unseen-uses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isString } from '../../languages/javascript/syntax/kinds';
import { jsxFactoriesFor } from '../workspace/jsx-factories';
import type { ProjectFile } from './project';

/** Whether the text round an embedded script has the name in it. */
export function isUsedByMarkup(name: string, { text }: ProjectFile, script: Script): boolean {
  const markup = text.slice(0, script.offset) + text.slice(script.offset + script.text.length);
  return isInMarkup(name, markup) || isSvelteStore(name, script.file());
}

/** Why the variable has to keep its name, if it does. */
export function hiddenUse(
  binding: Binding,
  source: ProjectFile,
  script: Script,
): string | undefined {
  const { name, isTopLevel, declarations } = binding;
  const file = script.file();
  if (isTopLevel && isUsedByMarkup(name, source, script)) {
    return 'the markup round the script mentions it';
  }
  if (source.path.endsWith('.svelte') && isExported(binding, file)) {
    return 'it is a prop, which the markup of other components may set';
  }
  if (isJsxFactory(name, file, () => jsxFactoriesFor(source.path))) {
    return `JSX may be compiled to calls of ${name}`;
  }
  for (const declaration of declarations) {
    const role = roleAsProperty(declaration.name, declaration.node, file);
    if (role) {
      return `it is ${role}, and uses of a property cannot be followed without types`;
    }
  }
  return undefined;
}

function isExported({ isTopLevel, declarations }: Binding, file: SourceFile): boolean {
  const isExport = ({ type }: Node): boolean => type === 'ExportNamedDeclaration';
  return isTopLevel && declarations.some(({ node }) => file.ancestor(node, isExport) !== undefined);
}

/** Some of TypeScript's declarations make a variable and a property at once. */
function roleAsProperty(name: Node, declarer: Node, file: SourceFile): string | undefined {
  if (declarer.type === 'TSEnumMember') {
    return 'a member of an enum';
  }
  const holder = file.ancestor(name, ({ type }) => type !== 'AssignmentPattern');
  if (holder?.type === 'TSParameterProperty') {
    return 'also a property of the class';
  }
  return isMemberOfNamespace(name, declarer, file) ? 'a member of a namespace' : undefined;
}

/** `namespace N { export const a = 1 }` makes `N.a`. An ambient namespace needs no `export`. */
function isMemberOfNamespace(name: Node, declarer: Node, file: SourceFile): boolean {
  const isVariable = declarer.type === 'VariableDeclarator';
  const isParameter = !isVariable && childAt(declarer, 'id') !== name;
  const statement = isVariable ? file.parent(declarer) : declarer;
  if (!statement || isParameter) {
    return false;
  }
  const parent = file.parent(statement);
  const hasExport = parent?.type === 'ExportNamedDeclaration';
  const block = hasExport ? file.parent(parent) : parent;
  const namespace = block?.type === 'TSModuleBlock' ? file.parent(block) : undefined;
  if (namespace?.type !== 'TSModuleDeclaration' || isString(namespace.id)) {
    return false;
  }
  const isAmbient = dialectOf(file).syntax === 'dts' || field(namespace, 'declare') === true;
  return hasExport || isAmbient;
}
