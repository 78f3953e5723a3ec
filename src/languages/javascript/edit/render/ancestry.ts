// What will be round a slot in the finished code, through every template that it is inside.
import { finishedAncestry, type ParentLink } from '../../../../core/edit/render/ancestry';
import type { Landing } from '../../../../core/edit/render/rules';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';

export function ancestry(landing: Landing): Generator<ParentLink, undefined> {
  return finishedAncestry(JAVASCRIPT_SYNTAX, landing);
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
