// What will be round a slot in the finished code, through every template that it is inside.
import type { Node } from '../../tree/nodes';
import { type Seat, type SourceFile, wholeOf } from '../../tree/source-file';
import { seatOfSelected } from '../plan/slots';
import type { EditSyntax } from '../syntax';
import type { Landing } from './rules';

/** One step up from a node to its parent. */
export interface ParentLink extends Seat {
  readonly child: Node;
  readonly file: SourceFile;
}

/** The parents of a slot in the finished code, up to the first parentheses. */
export function* finishedAncestry(
  syntax: EditSyntax,
  landing: Landing,
): Generator<ParentLink, undefined> {
  let at: Landing | undefined = landing;
  while (at) {
    const { file, node, frame }: Landing = at;
    if (frame && wholeOf(node) === wholeOf(frame.root)) {
      at = frame.landing;
      continue;
    }
    const seat: Seat | undefined = at.seat ?? seatOfSelected(node, file);
    if (!seat || syntax.withParentheses(node, file) !== node) {
      return;
    }
    yield { parent: seat.parent, key: seat.key, index: seat.index, child: node, file };
    at = { file, node: seat.parent, frame };
  }
}
