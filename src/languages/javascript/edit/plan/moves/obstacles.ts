// Why an export cannot be moved from where a file reaches it.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Captured } from '../../../../../core/query/match/captures';
import { Refusal } from '../../../../../core/template/values';
import { childAt, field, listAt, type Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { holderOf } from '../../../imports/moves/holders';
import { changesForm } from '../../../imports/moves/items';
import { isOwnModule } from '../../../modules/same-module';
import { isSpread } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import type { Move } from './move';

export function refusalOf({ node }: Move, obstacle: string, file: SourceFile): Refusal {
  return new Refusal(
    `${excerptOf(node, file)} cannot be moved, since ${obstacle}. Edit this place by hand.`,
  );
}

export function obstacleToDestination(move: Move, file: SourceFile): string | undefined {
  const { module, name, change } = move;
  if (module === '' || name === '') {
    return 'a hole of :becomes gives nothing here';
  }
  if (module !== undefined && isOwnModule(module, file)) {
    return 'the file would import itself';
  }
  // `(import+ "kit" $n)` with `(:becomes "kit/$n" "default")` is about each export by itself.
  const isStar = (value: Captured): boolean => value.kind === 'node' && nameOf(value.node) === '*';
  const capturesWhole = [...change.match.captures.values()].some(isStar);
  return capturesWhole && name !== '*' ? 'the module is used as a whole here' : undefined;
}

/** For a specifier, or a property of a pattern. */
export function obstacleToItem(move: Move, file: SourceFile): string | undefined {
  const { node, name } = move;
  const owner = file.parent(node) as Node;
  if (name === '*' && (node.type === 'ExportSpecifier' || node.type === 'Property')) {
    return 'one name cannot become a whole module here';
  }
  if (!changesForm(move, file)) {
    return undefined;
  }
  const isTypeof = [node, owner].some((each) => field(each, 'importKind') === 'typeof');
  const hasDefaultValue = childAt(node, 'value')?.type === 'AssignmentPattern';
  const mustStayInPattern =
    node.type === 'Property' && (!holderOf(node, file) || hasRestBeside(node, file));
  return isTypeof || hasDefaultValue || mustStayInPattern
    ? `it cannot be written as \`${name}\` in this form`
    : undefined;
}

export function hasRestBeside(property: Node, file: SourceFile): boolean {
  const siblings = listAt(file.parent(property) as Node, 'properties');
  return siblings.some((sibling) => sibling !== null && isSpread(sibling));
}
