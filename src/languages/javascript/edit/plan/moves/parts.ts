// With any name, `import+` matches `import * as kit` as well as each `kit.Tabs`.
import { childAt, type Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { usesOf } from '../../../scopes/uses';
import { memberOf } from '../../../syntax/accesses';
import { isSpecifier } from '../../../syntax/categories';
import { isCast } from '../../../syntax/kinds';
import type { Move } from './move';

/** Leaves out a whole module that is read only for parts which go their own ways. */
export function withoutEmptiedModules(moves: readonly Move[], file: SourceFile): Move[] {
  const byNode = new Map(moves.map((move) => [move.node, move]));
  const isEmptied = ({ node, name, module, reached }: Move): boolean => {
    if (!reached.names.includes('*') && !reached.names.includes('default')) {
      return false;
    }
    const parts = partsReadFrom(node, file).map((part) => byNode.get(part));
    const takesPartsAlong =
      reached.names.includes(name) && parts.every((part) => part?.module === module);
    return parts.length > 0 && !parts.includes(undefined) && !takesPartsAlong;
  };
  return moves.filter((move) => !isEmptied(move));
}

/** As `require("m")` is in `require("m").a` and in `const { a } = require("m")`. */
export function isTakenApart(load: Node, file: SourceFile): boolean {
  return !partsAtUse(load, file).includes(load);
}

/** The members and properties that are read from a value. Any other use of it gives itself. */
function partsReadFrom(value: Node, file: SourceFile): readonly Node[] {
  const partsOfUses = (declaration: Node): Node[] =>
    usesOf(declaration, file).flatMap((use) => partsAtUse(use, file));
  if (isSpecifier(value)) {
    return partsOfUses(value);
  }
  const receiver = receiverOf(value, file);
  const isNamed = receiver?.type === 'VariableDeclarator' && receiver.id.type === 'Identifier';
  return isNamed ? partsOfUses(receiver) : partsAtUse(value, file).filter((part) => part !== value);
}

function partsAtUse(use: Node, file: SourceFile): readonly Node[] {
  const receiver = receiverOf(use, file);
  if (receiver && memberOf(receiver)) {
    return [receiver];
  }
  const pattern = receiver?.type === 'VariableDeclarator' ? childAt(receiver, 'id') : undefined;
  return pattern?.type === 'ObjectPattern' ? pattern.properties : [use];
}

function receiverOf(value: Node, file: SourceFile): Node | undefined {
  return file.ancestor(value, (above) => !isCast(above) && above.type !== 'AwaitExpression');
}
