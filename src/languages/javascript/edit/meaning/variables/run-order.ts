// When code runs, as far as one file shows. A function runs where it is called, and not where it is
// written.
import { entryOf, oncePer } from '../../../../../core/text/lazy';
import { contains } from '../../../../../core/text/range';
import { childAt, field, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { referencesOf } from '../../../scopes/references';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { accessedName, propertyName } from '../../../syntax/accesses';
import { isAsyncOrGenerator, isCast, isFunction, isLoop } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import { walk } from '../../../syntax/walk';

/** A place at which some code is run. */
export interface Moment {
  readonly offset: number;
  /** If not, the code is a callback that is handed over there, and may be run at once. */
  readonly isSure: boolean;
}

/** A call that runs a function. */
interface Trigger extends Moment {
  readonly call: Node;
}

/** Well-known functions and methods that run their callback before they return. */
const RUN_CALLBACK_AT_ONCE: ReadonlySet<string | undefined> = new Set([
  'describe',
  'each',
  'every',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
  'flatMap',
  'forEach',
  'from',
  'groupBy',
  'map',
  'Promise',
  'reduce',
  'reduceRight',
  'replace',
  'replaceAll',
  'some',
  'sort',
  'times',
  'toSorted',
]);

/** A function, or a field whose value is computed for each instance. */
export function isDeferred(node: Node): boolean {
  return isFunction(node) || (node.type === 'PropertyDefinition' && !node.static);
}

/** The call that runs a function value, which is the function itself or a name for it. */
function triggerOf(value: Node, file: SourceFile): Trigger | undefined {
  const seat = file.seatOf(value);
  if (!seat) {
    return undefined;
  }
  const { parent, key } = seat;
  const runsIt = (isSure: boolean): Trigger => ({ call: parent, offset: parent.end, isSure });
  if (key === 'callee' || key === 'tag') {
    return runsIt(true);
  }
  const isObject = key === 'object' && parent.type === 'MemberExpression';
  const method = isObject ? nameOf(parent.property) : undefined;
  if (method === 'call' || method === 'apply' || isCast(parent)) {
    return triggerOf(parent, file);
  }
  const callee = key === 'arguments' ? childAt(parent, 'callee') : undefined;
  if (!callee) {
    return undefined;
  }
  const lastName = nameOf(childAt(callee, 'property') ?? callee);
  if (RUN_CALLBACK_AT_ONCE.has(lastName)) {
    return runsIt(true);
  }
  const receiver = referencesOf(file).end(callee);
  return callsParameter(receiver, seat.index, file) ? runsIt(false) : undefined;
}

/** Whether a function calls that parameter itself, and not from a callback of its own. */
function callsParameter(callee: Node, index: number | undefined, file: SourceFile): boolean {
  const parameter = isFunction(callee) && index !== undefined ? callee.params[index] : undefined;
  const uses = (parameter && scopesOf(file).bindingOf(parameter)?.uses) ?? [];
  return uses.some(
    (use) => file.seatOf(use)?.key === 'callee' && file.ancestor(use, isDeferred) === callee,
  );
}

/** The uses of the variable that holds a function, a class or an object. */
function namesFor(value: Node, file: SourceFile): readonly Node[] {
  const parent = file.ancestor(value, (above) => !isCast(above));
  const isDeclaration = value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration';
  const ownName = isDeclaration ? value.id : undefined;
  const name = ownName ?? (parent?.type === 'VariableDeclarator' ? parent.id : undefined);
  return (name && scopesOf(file).bindingOf(name)?.uses) ?? [];
}

/**
 * The expressions that stand for a method, as `shop.open` does. A constructor or a field is run by
 * the names of its class.
 */
function namesForMember(member: Node, file: SourceFile): readonly Node[] {
  const list = file.parent(member);
  const owner = list?.type === 'ClassBody' ? file.parent(list) : list;
  const owners = owner ? namesFor(owner, file) : [];
  if (isDeferred(member) || field(member, 'kind') === 'constructor') {
    return owners;
  }
  return owners.flatMap((use) => {
    const access = file.parent(use);
    const isThisMember =
      access?.type === 'MemberExpression' && accessedName(access) === propertyName(member);
    return isThisMember ? access : [];
  });
}

function triggersOf(deferred: Node, file: SourceFile): Trigger[] {
  // Calling a generator runs none of it.
  if (field(deferred, 'generator') === true) {
    return [];
  }
  return expressionsFor(deferred, file).flatMap((value) => triggerOf(value, file) ?? []);
}

/** The expressions that run a function or a field when they are called. */
function expressionsFor(deferred: Node, file: SourceFile): readonly Node[] {
  if (!isFunction(deferred)) {
    return namesForMember(deferred, file);
  }
  const seat = file.seatOf(deferred);
  if (seat?.key === 'value' && !isDeferred(seat.parent)) {
    return namesForMember(seat.parent, file);
  }
  return [deferred, ...namesFor(deferred, file)];
}

/** The outermost function that holds `node` and lies inside `scope`. */
function outermostDeferred(
  node: Node,
  scope: Node | undefined,
  file: SourceFile,
): Node | undefined {
  let outermost: Node | undefined;
  for (let above = file.parent(node); above && above !== scope; above = file.parent(above)) {
    if (isDeferred(above)) {
      outermost = above;
    }
  }
  return outermost;
}

/** A function or a field, and a moment at which it is run. */
interface Run {
  readonly deferred: Node;
  readonly moment: Moment;
}

/** The runs by the code directly round each function, and those by other functions there. */
function runsIn(file: SourceFile): { direct: Run[]; byCaller: Map<Node, Run[]> } {
  const direct: Run[] = [];
  const byCaller = new Map<Node, Run[]>();
  walk(file.program, (node) => {
    const triggers = isDeferred(node) ? triggersOf(node, file) : [];
    for (const trigger of triggers) {
      const caller = outermostDeferred(trigger.call, file.ancestor(node, isDeferred), file);
      const runs = caller ? entryOf(byCaller, caller, () => []) : direct;
      runs.push({ deferred: node, moment: trigger });
    }
    return true;
  });
  return { direct, byCaller };
}

/** For each function that is seen to run, the first moment when the code round it may run it. */
const firstRunsIn = oncePer((file: SourceFile): Map<Node, Moment> => {
  const { direct, byCaller } = runsIn(file);
  const firstRuns = new Map<Node, Moment>();
  for (const directRun of direct.sort((a, b) => a.moment.offset - b.moment.offset)) {
    const pending = [directRun];
    for (let run = pending.pop(); run; run = pending.pop()) {
      const { deferred, moment } = run;
      if (firstRuns.has(deferred)) {
        continue;
      }
      firstRuns.set(deferred, moment);
      // What a function calls runs at the same moment as the function does.
      for (const inner of byCaller.get(deferred) ?? []) {
        const isSure = moment.isSure && inner.moment.isSure;
        pending.push({ deferred: inner.deferred, moment: { offset: moment.offset, isSure } });
      }
    }
  }
  return firstRuns;
});

/**
 * The first moment at which the code of `scope` may reach `node`. Nothing, if it is not seen to.
 */
export function firstMomentOf(node: Node, scope: Node, file: SourceFile): Moment | undefined {
  let moment: Moment = { offset: node.start, isSure: true };
  for (let above = file.parent(node); above && above !== scope; above = file.parent(above)) {
    if (!isDeferred(above)) {
      continue;
    }
    const run = firstRunsIn(file).get(above);
    if (!run) {
      return undefined;
    }
    // An async function may stop at an `await` before it gets there.
    const mayStop = field(above, 'async') === true;
    moment = { offset: run.offset, isSure: moment.isSure && run.isSure && !mayStop };
  }
  return moment;
}

/** Whether `node` is in a function, inside `outer`, that may be kept and run later. */
export function isInClosure(node: Node, outer: Node, file: SourceFile): boolean {
  let above = file.parent(node);
  while (above && above !== outer && contains(outer, above)) {
    if (isDeferred(above) && !isFinishedAtOnce(above, file)) {
      return true;
    }
    above = file.parent(above);
  }
  return false;
}

/** As the callback of `items.forEach(…)` is. */
function isFinishedAtOnce(deferred: Node, file: SourceFile): boolean {
  return !isAsyncOrGenerator(deferred) && triggerOf(deferred, file)?.isSure === true;
}

/** The closest loop round a node in its own function. */
export function loopRound(node: Node, file: SourceFile): Node | undefined {
  const closest = file.ancestor(node, (above) => isLoop(above) || isDeferred(above));
  return closest && isLoop(closest) ? closest : undefined;
}

/** Whether a function inside `outer` uses the variable, and may be kept and run later. */
export function isHeldByClosure(
  binding: Binding,
  file: SourceFile,
  outer: Node = binding.scope,
): boolean {
  return binding.uses.some((use) => isInClosure(use, outer, file));
}
