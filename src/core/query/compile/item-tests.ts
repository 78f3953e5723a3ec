// A list tested by item, as in `(call f (arg 2 value))`: some item has to pass.
import { SyngError } from '../../text/error';
import type { Node } from '../../tree/nodes';
import { wholeOf } from '../../tree/source-file';
import { anyAt, type Form, isList, mentions } from '../forms';
import type { List, ListDeclaration } from '../list';
import { firstWay, tryEach } from '../match/backtracking';
import { joinedAsRuns } from '../match/joined-ways';
import type { Matcher, Next } from '../match/matcher';
import { NO_NEED } from '../match/needs';
import type { State } from '../match/state';
import type { NodeRules } from '../node-rules';
import type { Compiler } from './compiler';
import type { FormCall } from './declaration';
import type { FormContext, NodeGuard } from './form-context';
import { itemsAt, leastLengthFor, type ListPosition, readPosition } from './positions';

/** The context of an operand that tests one item. A spread must not pass for a single item. */
export function itemContext(
  list: ListDeclaration,
  { isSpread, isNamedItem }: NodeRules,
): Partial<FormContext> {
  if (list.isKeyed) {
    return {};
  }
  const guard: NodeGuard = {
    covers: (node) => isSpread(node) || node.type === 'Elision' || (isNamedItem?.(node) ?? false),
    liftedBy: ['spread', ':kind', ':text'],
  };
  return { guard };
}

/** Compiles a selector such as `(arg pos value)`. */
export function positionedItem(call: FormCall, list: ListDeclaration): Matcher {
  const written = readPosition(call.operand(0), list.selector);
  const operand = call.operand(1);
  const value = asOneItem(operand);
  const position: ListPosition = {
    ...written,
    capturesRun: written.capturesRun || operand.kind === 'run',
    takesSpread: mentions(value, (part) => isList(part, 'spread')),
  };
  // A run may hold spreads, so they are left for the value's own tests to turn down.
  const context = position.capturesRun ? {} : itemContext(list, call.compiler.language);
  return itemSelector(call, list, position, () => call.part(value, context));
}

/** In `(arg _ $$$all)`, the run is gathered from one capture for each item. */
function asOneItem(form: Form): Form {
  if (form.kind !== 'run') {
    return form;
  }
  return form.name ? { ...form, kind: 'hole' } : anyAt(form.place);
}

/** In a list, an item selector asks that some item passes. Elsewhere it selects such an item. */
export function itemSelector(
  { compiler, context, form }: FormCall,
  list: ListDeclaration,
  position: ListPosition,
  compileItem: () => Matcher,
): Matcher {
  const listHere = context.list;
  if (!listHere) {
    return selectItem(compileItem(), list, position);
  }
  if (listHere !== list && !listHere.takesAnySelector) {
    throw new SyngError(
      `(${list.selector} …) tests ${list.plural}, but these are ${listHere.plural}. Write (${listHere.selector} …).`,
      form.headPlace,
    );
  }
  return byItem(compiler, listHere, context, position, compileItem);
}

function selectItem(matcher: Matcher, list: ListDeclaration, position: ListPosition): Matcher {
  // Each item of a list is asked about, so the list is read once for all of them.
  const chosenByOwner = new WeakMap<Node, Map<Node, Node>>();

  function chosenIn(owner: Node, language: NodeRules): Map<Node, Node> {
    let chosen = chosenByOwner.get(owner);
    if (!chosen) {
      const { items } = itemsAt(position, list.listOn(owner), language);
      chosen = new Map(items.map((item) => [wholeOf(item), item]));
      chosenByOwner.set(owner, chosen);
    }
    return chosen;
  }

  return {
    // A value looks through casts and defaults, so its types say nothing of the item's.
    types: list.isKeyed ? matcher.types : undefined,
    need: matcher.need,
    match(node, state, next) {
      const owner = state.file.parent(node);
      if (!owner || !list.isOwner(owner)) {
        return false;
      }
      const item = chosenIn(owner, state.scene.language).get(wholeOf(node));
      if (!item) {
        return false;
      }
      // A list may count only a part of a node as its item, such as text without its spaces.
      const isPartOfNode = item !== node && item !== wholeOf(item);
      if (isPartOfNode) {
        return matcher.match(item, state.with({ kind: 'widen', node, to: item }), next);
      }
      return matcher.match(node, state, next);
    },
  };
}

/** Passes on a node if an item of its list, at the position, passes. */
export function byItem(
  compiler: Compiler,
  declaration: ListDeclaration,
  context: FormContext,
  position: ListPosition,
  compileItem: () => Matcher,
): Matcher {
  const matcher = compiler.track(() => context.aroundItem?.(compileItem) ?? compileItem());
  const { language } = compiler;
  const { isNegated = false } = context.inherited;
  const countsArguments = declaration.holdsArguments && !isNegated;
  return {
    need: isNegated ? NO_NEED : matcher.need,
    leastArguments: countsArguments ? leastLengthFor(position) : undefined,
    match(node, state, next) {
      const list = declaration.listOn(node);
      const { items, isUnknown } = itemsAt(position, list, language);
      // What a spread may supply is not known to be there, nor known not to be.
      if (isUnknown && isNegated) {
        return next(state);
      }
      if (position.capturesRun && !matcher.traits.hasMarks) {
        return !isUnknown && gatherRuns(matcher, list, items, state, next);
      }
      const attempt = (item: Node, rest: Next): boolean =>
        matcher.match(item, state.look('seen', item), rest);
      return tryEach(items, matcher.traits, state, attempt, next);
    },
  };
}

/** Over a range, each capture takes the run of what it found in the items that pass. */
function gatherRuns(
  matcher: Matcher,
  list: List,
  items: readonly Node[],
  state: State,
  next: Next,
): boolean {
  const ways = items
    .map((item) => firstWay((stop) => matcher.match(item, state.look('seen', item), stop)))
    .filter((way) => way !== undefined);
  return ways.length > 0 && next(joinedAsRuns(ways, state, list));
}
