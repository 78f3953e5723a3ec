// From spots to the code in them: their names, and the arguments of their calls.
import type { Node } from '../../core/tree/nodes';
import { inOpeningTag } from '../../languages/javascript/syntax/tags';
import { type Navigator, navigatorFor } from '../../project/navigate/navigators';
import { codeIn } from '../../project/refactor/names';
import { type Code, codeAt, inOrder, type Spot, spotOf } from '../../project/refactor/project';
import type { FileSpots } from './evaluation';
import { isWithin } from './locations';
import { isLocation, POINT } from './results';

export function codeOf(spot: Spot): Code | undefined {
  return codeAt(spot.source, spot, spot.type);
}

function navigatorAt([{ source }]: FileSpots): Navigator {
  return navigatorFor(source.language);
}

export function identifiersIn(spots: FileSpots): Spot[] {
  const { isName } = navigatorAt(spots);
  return inOrder(codeWithin(spots, isName).map(spotOf));
}

/** The name that each spot goes by. A location stands for the identifiers in it. */
export function namesOf(spots: FileSpots, onUnnamed: (spot: Spot) => void): Code[] {
  const names: Code[] = [];
  for (const spot of isLocation(spots[0]) ? identifiersIn(spots) : spots) {
    const code = codeOf(spot);
    const name = code && navigatorAt(spots).mainName(code);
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
    const items = navigatorAt(spots).argumentsOf(call.node);
    return items.map((node) => spotOf({ ...call, node }));
  });
}

/** A point stands for the innermost call round it, and a line or a file for all its calls. */
function callsIn(spots: FileSpots): Code[] {
  const [first] = spots;
  const { isCall, callOf } = navigatorAt(spots);
  if (isLocation(first)) {
    const calls = codeWithin(spots, isCall);
    return first.type === POINT ? calls.slice(-1) : calls;
  }
  const codes = spots.flatMap((spot) => codeOf(spot) ?? []);
  // A name that is called stands for its call, so that `.refs.args` works.
  return codes.flatMap((code) => {
    const node = callOf(code.node, code.script.file());
    return node && isCall(node) ? [{ ...code, node }] : [];
  });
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
