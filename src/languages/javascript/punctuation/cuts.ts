// Lists stay well formed. An item that goes takes its separator with it, and its line if it was
// alone there.
import {
  commaCuts,
  cutsWithSpace,
  joinTouching,
  type Removal,
} from '../../../core/edit/render/cuts';
import { type Cut, withSpace } from '../../../core/edit/render/spaces';
import { type Range, rangeOf } from '../../../core/text/range';
import { listAt, type Node } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import { betweenBrackets, withParentheses } from '../syntax/extents';
import type { Separator } from './separators';

/** The ranges to remove from one list, in order and apart. */
export function cutsFor(
  removals: readonly Removal[],
  owner: Node,
  key: string,
  separator: Separator,
  file: SourceFile,
): Range[] {
  const followsKeyword = owner.type === 'VariableDeclaration';
  const items =
    separator === 'comma'
      ? commaCuts({ withParentheses }, { file, owner, key, removals, followsKeyword })
      : removals.map(({ slot }): Cut => ({ ...rangeOf(slot), side: slot.side }));
  if (separator === 'child') {
    return joinTouching(joinTouching(items).map((cut) => withSpace(cut, file, 'among text')));
  }
  const isEmptied = removals.length === listAt(owner, key).length;
  const inner = isEmptied && separator !== 'space' ? betweenBrackets(owner, key, file) : undefined;
  return cutsWithSpace(items, file, inner);
}
