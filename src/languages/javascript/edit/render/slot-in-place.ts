import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { type Seat, SourceFile } from '../../../../core/tree/source-file';

/** The first part of `for (…;;)` or `for (… of …)`, where a declaration has no semicolon. */
export function isLoopHead(seat: Seat | undefined): boolean {
  switch (seat?.parent.type) {
    case 'ForStatement':
      return seat.key === 'init';
    case 'ForInStatement':
    case 'ForOfStatement':
      return seat.key === 'left';
    default:
      return false;
  }
}

/** A statement whose text is an expression too. */
export function isFunctionOrClassDeclaration({ type }: Node): boolean {
  return type === 'FunctionDeclaration' || type === 'ClassDeclaration';
}

/** The `x` of `x => 1`, which only another name can replace as it stands. */
export function isBareParameter({ end }: Range, seat: Seat | undefined, file: SourceFile): boolean {
  return seat?.key === 'params' && file.text.startsWith('=>', file.tokenAfter(end));
}
