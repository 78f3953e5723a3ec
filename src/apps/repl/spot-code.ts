// From spots to the code in them: their names, and the arguments of their calls.
import type { Node } from '../../core/tree/nodes';
import { isCall, isName } from '../../languages/javascript/syntax/kinds';
import { listOf } from '../../languages/javascript/syntax/lists';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { inOpeningTag } from '../../languages/javascript/syntax/tags';
import { codeIn, mainName } from '../../project/refactor/names';
import { type Code, codeAt, inOrder, type Spot, spotOf } from '../../project/refactor/project';
import type { FileSpots } from './evaluation';
import { isWithin } from './locations';
import { isLocation, POINT } from './results';

export function codeOf(spot: Spot): Code | undefined {
  return codeAt(spot.source, spot, spot.type);
}

export function identifiersIn(spots: FileSpots): Spot[] {
  return inOrder(codeWithin(spots, isName).map(spotOf));
}

/** The name that each spot goes by. A location stands for the identifiers in it. */
export function namesOf(spots: FileSpots, onUnnamed: (spot: Spot) => void): Code[] {
  const names: Code[] = [];
  for (const spot of isLocation(spots[0]) ? identifiersIn(spots) : spots) {
    const code = codeOf(spot);
    const name = code && mainName(code);
    if (name) {
      names.push(name);
    } else {
      onUnnamed(spot);
    }
  }
  return names;
}

export function argumentsIn(spots: FileSpots): Spot[] {
  return callsIn(spots).flatMap((call) => {
    const { items } = listOf(call.node, 'arg');
    return items.map((node) => spotOf({ ...call, node }));
  });
}

/** A point stands for the innermost call round it, and a line or a file for all its calls. */
function callsIn(spots: FileSpots): Code[] {
  const [first] = spots;
  if (isLocation(first)) {
    const calls = codeWithin(spots, isCall);
    return first.type === POINT ? calls.slice(-1) : calls;
  }
  const codes = spots.flatMap((spot) => codeOf(spot) ?? []);
  return codes.map(callOf).filter(({ node }) => isCall(node));
}

/** A name that is called stands for its call, so that `.refs.args` works. */
function callOf(code: Code): Code {
  const uncast = withoutCasts(code.node);
  if (isCall(uncast)) {
    return { ...code, node: uncast };
  }
  const file = code.script.file();
  let seat = file.seatOf(code.node);
  if (seat?.key === 'property') {
    seat = file.seatOf(seat.parent);
  }
  return seat?.key === 'callee' ? { ...code, node: seat.parent } : code;
}

/** The nodes that pass, of those in the spots. */
function codeWithin(spots: FileSpots, passes: (node: Node) => boolean): Code[] {
  const [{ source }] = spots;
  const isInside = isWithin(spots);
  const found = codeIn(source, passes).filter((code) => isInside(spotOf(code)));
  for (const point of spots.filter(({ type }) => type === POINT)) {
    const name = openingNameAt(point);
    if (name && passes(name.node)) {
      found.push(name);
    }
  }
  return found;
}

/** A point in the closing tag of `<a></a>` means the same name in the opening one. */
function openingNameAt(point: Spot): Code | undefined {
  const code = codeAt(point.source, point);
  if (!code) {
    return undefined;
  }
  const file = code.script.file();
  const parent = file.parent(code.node);
  if (!parent) {
    return undefined;
  }
  // One character of a longer name comes as a `Text` inside it.
  const node = inOpeningTag(code.node.type === 'Text' ? parent : code.node, file);
  return node && { ...code, node };
}
