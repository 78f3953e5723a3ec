// What will be round a slot in the finished code, through every template that it is inside.
import { seatOfSelected } from '../../../../core/edit/plan/slots';
import type { Landing } from '../../../../core/edit/render/rules';
import type { Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile, wholeOf } from '../../../../core/tree/source-file';
import { isParenthesised } from '../../syntax/extents';

/** One step up from a node to its parent. */
export interface ParentLink extends Seat {
  readonly child: Node;
  readonly file: SourceFile;
}

/** The parents of a slot in the finished code, up to the first parentheses. */
export function* ancestry(landing: Landing): Generator<ParentLink, undefined> {
  let at: Landing | undefined = landing;
  while (at) {
    const { file, node, frame }: Landing = at;
    if (frame && wholeOf(node) === wholeOf(frame.root)) {
      at = frame.landing;
      continue;
    }
    const seat: Seat | undefined = at.seat ?? seatOfSelected(node, file);
    if (!seat || isParenthesised(node, file)) {
      return;
    }
    yield { parent: seat.parent, key: seat.key, index: seat.index, child: node, file };
    at = { file, node: seat.parent, frame };
  }
}

/** The first parent that does not start or end with the slot, or that is no expression. */
export function firstParentBeyond(landing: Landing, edge: 'start' | 'end'): ParentLink | undefined {
  for (const link of ancestry(landing)) {
    if (link.child[edge] !== link.parent[edge] || link.parent.type === 'ExpressionStatement') {
      return link;
    }
  }
  return undefined;
}

/** After `return`, `throw` or `yield`, a line break would end the statement. */
export function forbidsLineBreak(landing: Landing): boolean {
  const outer = firstParentBeyond(landing, 'start');
  if (outer?.key !== 'argument') {
    return false;
  }
  const { type } = outer.parent;
  return type === 'ReturnStatement' || type === 'ThrowStatement' || type === 'YieldExpression';
}

/** Whether an `else` comes straight after the slot. */
export function precedesElse(landing: Landing): boolean {
  for (const { parent, key, child } of ancestry(landing)) {
    if (parent.type === 'IfStatement' && key === 'consequent' && parent.alternate) {
      return true;
    }
    if (child.end !== parent.end) {
      break;
    }
  }
  return false;
}
