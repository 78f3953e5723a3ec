// Variables whose name is also used where scopes cannot see it. Renaming one would break that use.
import type { Script } from '../../core/tree/document';
import { childAt, field, type Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { isInMarkup, isSvelteStore } from '../../languages/javascript/markup/uses';
import type { Binding } from '../../languages/javascript/scopes/scopes';
import { isJsxFactory } from '../../languages/javascript/scopes/unseen-uses';
import { dialectOf } from '../../languages/javascript/syntax/file';
import { isString } from '../../languages/javascript/syntax/kinds';
import { jsxFactoriesFor } from '../workspace/file-setting';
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
  const isExported = (node: Node): boolean =>
    file.ancestor(node, ({ type }) => type === 'ExportNamedDeclaration') !== undefined;
  if (
    isTopLevel &&
    source.path.endsWith('.svelte') &&
    declarations.some(({ node }) => isExported(node))
  ) {
    return 'it is a prop, which the markup of other components may set';
  }
  if (isJsxFactory(name, file, () => jsxFactoriesFor(source.path))) {
    return `JSX may be compiled to calls of ${name}`;
  }
  return declarations.map((each) => memberReason(each.name, each.node, file)).find(Boolean);
}

function memberReason(name: Node, declarer: Node, file: SourceFile): string | undefined {
  const unknown = 'and uses of a property cannot be followed without types';
  if (declarer.type === 'TSEnumMember') {
    return `it is a member of an enum, ${unknown}`;
  }
  const holder = file.ancestor(name, ({ type }) => type !== 'AssignmentPattern');
  if (holder?.type === 'TSParameterProperty') {
    return `it is also a property of the class, ${unknown}`;
  }
  const statement = declarer.type === 'VariableDeclarator' ? file.parent(declarer) : declarer;
  const isParameter = declarer.type !== 'VariableDeclarator' && childAt(declarer, 'id') !== name;
  const above = statement && !isParameter ? file.parent(statement) : undefined;
  const block = above?.type === 'ExportNamedDeclaration' ? file.parent(above) : above;
  const namespace = block?.type === 'TSModuleBlock' ? file.parent(block) : undefined;
  if (namespace?.type !== 'TSModuleDeclaration' || isString(namespace.id)) {
    return undefined;
  }
  const isAmbient = dialectOf(file).syntax === 'dts' || field(namespace, 'declare') === true;
  return above !== block || isAmbient ? `it is a member of a namespace, ${unknown}` : undefined;
}
