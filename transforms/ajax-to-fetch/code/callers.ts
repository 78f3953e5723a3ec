// Finds the calls of a function, by following it to the names that it is given.
import { type Binding, keyName, type Node, type Script } from 'syngmod';
import { cached } from './cached';
import { readsOf } from './members';
import {
  branchesOf,
  type CallNode,
  type FunctionNode,
  isBranchOf,
  isCall,
  isFunction,
  isKeyedMember,
  isNamedJquery,
  isSame,
  lastName,
  type NodeTypes,
  takerOf,
} from './nodes';

export interface Invocation {
  readonly call: CallNode;
  /** The arguments, unless a spread or `apply` hides them. */
  readonly given: readonly (Node | null)[] | undefined;
}

export interface Callers {
  readonly invocations: readonly Invocation[];
  /** The places from which code that is out of sight may call it. */
  readonly escapes: readonly Node[];
}

/** These take a value without calling it or handing it on. */
const DEAD_ENDS: NodeTypes = new Set([
  'UnaryExpression',
  'BinaryExpression',
  'IfStatement',
  'ExpressionStatement',
]);

/** Whether another script can reach the variable, and assign to it. */
export function isScriptGlobal({ isTopLevel }: Binding, script: Script): boolean {
  return isTopLevel && ['classic', 'universal'].includes(script.moduleKind.system);
}

function isDeclaredExport(binding: Binding, script: Script): boolean {
  const declarer = binding.declarations[0]?.node;
  const statement = declarer?.type === 'VariableDeclarator' ? script.parent(declarer) : declarer;
  const parent = statement && script.parent(statement);
  return parent?.type === 'ExportNamedDeclaration' || parent?.type === 'ExportDefaultDeclaration';
}

/** Whether an importer, a component's markup or another script can read the variable. */
export function isExposed(binding: Binding, script: Script): boolean {
  const isInComponent = binding.isTopLevel && /\.(vue|svelte)$/i.test(script.path);
  return isDeclaredExport(binding, script) || isInComponent || isScriptGlobal(binding, script);
}

function unlessSpread(list: readonly (Node | null)[]): Invocation['given'] {
  return list.some((each) => each?.type === 'SpreadElement') ? undefined : list;
}

/** The call that runs what `use` holds: `f(…)`, `f.call(…)` or `f.apply(…)`. */
function invocationAt(use: Node, script: Script): Invocation | undefined {
  const taker = takerOf(use, script);
  if (isCall(taker) && isSame(taker.callee, use)) {
    return { call: taker, given: unlessSpread(taker.arguments) };
  }
  if (taker?.type !== 'MemberExpression') {
    return undefined;
  }
  const call = takerOf(taker, script);
  if (!isCall(call) || !isSame(call.callee, taker)) {
    return undefined;
  }
  switch (lastName(taker)) {
    case 'call':
      return { call, given: unlessSpread(call.arguments)?.slice(1) };
    case 'apply': {
      const [, list] = call.arguments;
      return {
        call,
        given: list?.type === 'ArrayExpression' ? unlessSpread(list.elements) : undefined,
      };
    }
    default:
      return undefined;
  }
}

export const callersOf = cached(
  (owner: FunctionNode, script: Script): Callers => new CallerSearch(owner, script),
);

class CallerSearch implements Callers {
  readonly invocations: Invocation[] = [];
  readonly escapes: Node[] = [];
  /** The expressions that may give the function. */
  private readonly uses = new Set<Node>();

  constructor(
    owner: FunctionNode,
    private readonly script: Script,
  ) {
    const isDeclaration = owner.type === 'FunctionDeclaration';
    if (!isDeclaration) {
      this.uses.add(owner);
    }
    if (owner.id) {
      this.followVariable(owner.id);
    } else if (isDeclaration) {
      // Only `export default function () {}` has no name.
      this.escapes.push(owner);
    }
    // The loop also reaches the uses that are added as it runs.
    for (const use of this.uses) {
      this.follow(use);
    }
  }

  private follow(use: Node): void {
    const invocation = invocationAt(use, this.script);
    if (invocation) {
      this.invocations.push(invocation);
      return;
    }
    const taker = takerOf(use, this.script);
    if (!taker || DEAD_ENDS.has(taker.type)) {
      return;
    }
    if (branchesOf(taker)) {
      this.followBranch(use, taker);
    } else if (isKeyedMember(taker)) {
      this.followProperty(use, keyName(taker.key, taker.computed));
    } else if (taker.type === 'VariableDeclarator') {
      this.followVariable(taker.id);
    } else if (taker.type === 'AssignmentExpression') {
      this.followAssignment(use, taker.left);
    } else {
      this.followArgument(use, taker);
    }
  }

  /** In `a || f` and in `a = f`, the whole expression may give the function too. */
  private followBranch(use: Node, taker: Node): void {
    if (!isBranchOf(taker, use)) {
      return;
    }
    this.uses.add(taker);
    if (taker.type === 'AssignmentExpression') {
      this.followAssignment(use, taker.left);
    }
  }

  private followAssignment(use: Node, target: Node): void {
    if (target.type === 'MemberExpression') {
      this.followProperty(use, lastName(target));
    } else {
      this.followVariable(target);
    }
  }

  private followArgument(use: Node, taker: Node): void {
    const parameter = isCall(taker) ? parameterFor(use, taker, this.script) : undefined;
    if (parameter) {
      this.followVariable(parameter);
    } else {
      this.escapes.push(use);
    }
  }

  private followVariable(name: Node): void {
    const binding = this.script.bindingOf(name);
    if (!binding || isExposed(binding, this.script)) {
      this.escapes.push(name);
    }
    for (const use of binding?.uses ?? []) {
      this.uses.add(use);
    }
  }

  private followProperty(use: Node, name: string | undefined): void {
    this.escapes.push(use);
    for (const read of readsOf(name, this.script)) {
      // A method that is named `get` is not what `$.get` calls.
      const invocation = isNamedJquery(read.object) ? undefined : invocationAt(read, this.script);
      if (invocation) {
        this.invocations.push(invocation);
      }
    }
  }
}

/** Gives `factory`, for the last argument of `(function (factory) {…})(function ($) {…})`. */
function parameterFor(argument: Node, { callee }: CallNode, script: Script): Node | undefined {
  const isByCallMethod = callee.type === 'MemberExpression' && lastName(callee) === 'call';
  const called = isByCallMethod ? callee.object : callee;
  const receiver = script.valueOf(called);
  const given = invocationAt(called, script)?.given ?? [];
  const index = given.findIndex((each) => isSame(each, argument));
  const parameter = isFunction(receiver) ? receiver.params[index] : undefined;
  return parameter?.type === 'Identifier' ? parameter : undefined;
}
