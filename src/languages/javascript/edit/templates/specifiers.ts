// A name may move from an object or a pattern to an import or an export, or back. An alias then
// changes between `a: b` and `a as b`.
import { excerptOf } from '../../../../core/edit/notices';
import { Refusal } from '../../../../core/template/values';
import { childAt, field, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isString } from '../../syntax/kinds';

/** Parts of the item, and new text between them. */
export type Respelling = readonly (Node | string)[];

interface Alias {
  /** The name in the object or the other module. */
  readonly key: Node;
  /** The name on this side. */
  readonly local: Node;
}

const hasProperties = ({ type }: Node): boolean =>
  type === 'ObjectExpression' || type === 'ObjectPattern';
const hasSpecifiers = ({ type }: Node): boolean =>
  type === 'ImportDeclaration' || type === 'ExportNamedDeclaration';

/** `export { local as key }` has its names the other way round from any that names a module. */
const exportsLocals = (list: Node): boolean =>
  list.type === 'ExportNamedDeclaration' && !list.source;

/** Whether the items of one list are spelled in another way in the other. */
export function spellsItemsDifferently(from: Node, to: Node): boolean {
  return (hasProperties(from) && hasSpecifiers(to)) || (hasSpecifiers(from) && hasProperties(to));
}

/** How to write an item of `file` in the list `to`. Nothing, if it is written as it stands. */
export function respelled(item: Node, file: SourceFile, to: Node): Respelling | undefined {
  const from = file.parent(item);
  const isItem = file.seatOf(item)?.index !== undefined;
  if (!from || !isItem || !spellsItemsDifferently(from, to)) {
    return undefined;
  }
  if (item.type === 'ImportDefaultSpecifier') {
    return ['default: ', item];
  }
  const alias = aliasOf(item, from);
  if (!alias || file.commentsIn(item).length > 0) {
    const place = hasSpecifiers(to) ? 'an import or an export' : 'an object';
    throw new Refusal(
      `${excerptOf(item, file)} is more than a name, so it cannot stand in ${place}. Edit this place by hand.`,
    );
  }
  const { key, local } = alias;
  if (key.start === local.start) {
    return [local];
  }
  if (hasProperties(to)) {
    return [key, ': ', local];
  }
  return exportsLocals(to) ? [local, ' as ', key] : [key, ' as ', local];
}

function aliasOf(item: Node, list: Node): Alias | undefined {
  if (isTypeOnly(item) || isTypeOnly(list)) {
    return undefined;
  }
  switch (item.type) {
    case 'ImportSpecifier':
      return { key: item.imported, local: item.local };
    case 'ExportSpecifier':
      return exportsLocals(list)
        ? { key: item.exported, local: item.local }
        : { key: item.local, local: item.exported };
    case 'Property': {
      const hasPlainKey = !item.computed && (item.key.type === 'Identifier' || isString(item.key));
      const local = childAt(item, 'value');
      return hasPlainKey && local?.type === 'Identifier' ? { key: item.key, local } : undefined;
    }
    default:
      return undefined;
  }
}

function isTypeOnly(node: Node): boolean {
  return (field(node, 'importKind') ?? field(node, 'exportKind')) === 'type';
}
