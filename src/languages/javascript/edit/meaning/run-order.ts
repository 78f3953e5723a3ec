// When code runs, as far as one file shows. A function runs where it is called, and not where it is written.
import { entryOf, oncePer } from '../../../../core/text/lazy';
import { contains } from '../../../../core/text/range';
import { childAt, field, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { referencesOf } from '../../scopes/references';
import { scopesOf } from '../../scopes/scopes';
import { keyName, propertyName } from '../../syntax/accesses';
import { isCast, isFunction } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';
import { walk } from '../../syntax/walk';

/** A place at which some code is run. */
export interface Moment {
  readonly offset: number;
  /** If not, the code is a callback that is handed over there, and may be run at once. */
  readonly isSure: boolean;
}

interface Trigger extends Moment {
  readonly call: Node;
}

/** Well-known functions and methods that run their callback before they return. */
const RUN_CALLBACK_AT_ONCE: ReadonlySet<string | undefined> = new Set([
  ...[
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
  ],
  ...[
    'groupBy',
    'map',
    'reduce',
    'reduceRight',
    'replace',
    'replaceAll',
    'some',
    'sort',
    'times',
    'toSorted',
  ],
  ...['Promise', 'describe'],
]);

/** A function, or a field whose value is computed for each instance. */
export function isDeferred(node: Node): boolean {
  return isFunction(node) || (node.type === 'PropertyDefinition' && !node.static);
}

/** The call that runs a function value, which is the function itself or a name for it. */
export function triggerOf(value: Node, file: SourceFile): Trigger | undefined {
  const seat = file.seatOf(value);
  if (!seat) {
    return undefined;
  }
  const { parent, key } = seat;
  const runsIt = (isSure: boolean): Trigger => ({ call: parent, offset: parent.end, isSure });
  if (key === 'callee' || key === 'tag') {
    return runsIt(true);
  }
  const method =
    key === 'object' && parent.type === 'MemberExpression' ? nameOf(parent.property) : undefined;
  if (method === 'call' || method === 'apply' || isCast(parent)) {
    return triggerOf(parent, file);
  }
  const callee = key === 'arguments' ? childAt(parent, 'callee') : undefined;
  if (!callee) {
    return undefined;
  }
  if (RUN_CALLBACK_AT_ONCE.has(nameOf(childAt(callee, 'property') ?? callee))) {
    return runsIt(true);
  }
  return callsParameter(referencesOf(file).end(callee), seat.index, file)
    ? runsIt(false)
    : undefined;
}

/** Whether a function of this file calls that parameter itself, and not from a callback of its own. */
function callsParameter(callee: Node, index: number | undefined, file: SourceFile): boolean {
  const parameter = isFunction(callee) && index !== undefined ? callee.params[index] : undefined;
  const uses = (parameter && scopesOf(file).bindingOf(parameter)?.uses) ?? [];
  return uses.some(
    (use) => file.seatOf(use)?.key === 'callee' && file.ancestor(use, isDeferred) === callee,
  );
}

/** The uses of the variable that holds a function, a class or an object. */
function namesFor(value: Node, file: SourceFile): readonly Node[] {
  const holder = file.ancestor(value, (above) => !isCast(above));
  const ownName =
    value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration'
      ? value.id
      : undefined;
  const name = ownName ?? (holder?.type === 'VariableDeclarator' ? holder.id : undefined);
  return (name && scopesOf(file).bindingOf(name)?.uses) ?? [];
}

/** The expressions that stand for a method, as `shop.open` does. A constructor or a field has the class's names. */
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
      access?.type === 'MemberExpression' &&
      keyName(access.property, access.computed) === propertyName(member);
    return isThisMember ? access : [];
  });
}

function triggersOf(deferred: Node, file: SourceFile): Trigger[] {
  // Calling a generator runs none of it.
  if (field(deferred, 'generator') === true) {
    return [];
  }
  const seat = file.seatOf(deferred);
  let values: readonly Node[];
  if (!isFunction(deferred)) {
    values = namesForMember(deferred, file);
  } else if (seat?.key === 'value' && !isDeferred(seat.parent)) {
    values = namesForMember(seat.parent, file);
  } else {
    values = [deferred, ...namesFor(deferred, file)];
  }
  return values.flatMap((value) => triggerOf(value, file) ?? []);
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

/** For each function that is seen to run, the first moment at which the code round it may run it. */
const firstRunsIn = oncePer((file: SourceFile): Map<Node, Moment> => {
  const direct: { readonly deferred: Node; readonly moment: Moment }[] = [];
  const calledBy = new Map<Node, { readonly deferred: Node; readonly isSure: boolean }[]>();
  walk(file.program, (deferred) => {
    for (const trigger of isDeferred(deferred) ? triggersOf(deferred, file) : []) {
      const caller = outermostDeferred(trigger.call, file.ancestor(deferred, isDeferred), file);
      if (caller) {
        entryOf(calledBy, caller, () => []).push({ deferred, isSure: trigger.isSure });
      } else {
        direct.push({ deferred, moment: trigger });
      }
    }
    return true;
  });

  const firstRuns = new Map<Node, Moment>();
  for (const start of direct.sort((a, b) => a.moment.offset - b.moment.offset)) {
    const pending = [start];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { deferred, moment } = next;
      if (firstRuns.has(deferred)) {
        continue;
      }
      firstRuns.set(deferred, moment);
      for (const callee of calledBy.get(deferred) ?? []) {
        pending.push({
          deferred: callee.deferred,
          moment: { ...moment, isSure: moment.isSure && callee.isSure },
        });
      }
    }
  }
  return firstRuns;
});

/** The first moment at which the code of `scope` may reach `node`. Nothing, if it is not seen to. */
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
    moment = {
      offset: run.offset,
      isSure: moment.isSure && run.isSure && field(above, 'async') !== true,
    };
  }
  return moment;
}

/** Whether `node` is in a function, inside `range`, that may be kept and run later. */
export function isInClosure(node: Node, range: Node, file: SourceFile): boolean {
  for (
    let above = file.parent(node);
    above && above !== range && contains(range, above);
    above = file.parent(above)
  ) {
    const isDoneAtOnce = field(above, 'async') !== true && field(above, 'generator') !== true;
    if (isDeferred(above) && !(isDoneAtOnce && triggerOf(above, file)?.isSure)) {
      return true;
    }
  }
  return false;
}
