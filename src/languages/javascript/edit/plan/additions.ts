// Whether items can be added to a list, and how their template is read there.
import { excerptOf } from '../../../../core/edit/notices';
import type { List } from '../../../../core/query/list';
import { Refusal } from '../../../../core/template/values';
import { listAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import type { FragmentKind } from '../../parse/fragment';
import { emptyListOf, writtenItems } from '../../punctuation/empty-lists';
import { separatorOf } from '../../punctuation/separators';
import { isSignature } from '../../syntax/overloads';
import type { Skeleton } from '../templates/skeleton';
import { fragmentKindsOfItems } from './fragment-kinds';

export interface ListToAddTo {
  readonly key: string;
  readonly kinds: readonly FragmentKind[];
}

/** Throws a `Refusal` if the node has no list, or one that cannot take more. */
export function listToAddTo(
  owner: Node,
  list: List | undefined,
  code: string,
  file: SourceFile,
): ListToAddTo {
  const key = list?.key ?? '';
  const kinds = separatorOf(owner, key) ? fragmentKindsOfItems(owner, key, code) : [];
  const hasPlace = (): boolean =>
    writtenItems(owner, key).length > 0 || emptyListOf(owner, key, file) !== undefined;
  if (kinds.length === 0 || !hasPlace()) {
    throw new Refusal(
      `${excerptOf(owner, file)} has no list that can be added to. Narrow the query, or edit this place by hand.`,
    );
  }
  if (listAt(owner, key).includes(null)) {
    throw new Refusal(
      'this list has gaps, so nothing can be added to it. Edit this place by hand.',
    );
  }
  return { key, kinds };
}

/** The parser lets a default value pass in an overload, and TypeScript does not. */
export function checkFitsSignature(owner: Node, { nodes }: Skeleton): void {
  if (isSignature(owner) && nodes.some(({ type }) => type === 'AssignmentPattern')) {
    throw new Refusal('a signature with no body takes no default value. Edit this place by hand.');
  }
}
