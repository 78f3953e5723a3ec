// Finds the calls of a function, by following it to the names that it is given.
import { keyName, type Binding, type Node, type Script } from 'syngmod';
import { cached } from './cached';
import { readsOf } from './members';
import {
  branchesOf,
  isCall,
  isFunction,
  isSame,
  lastName,
  takerOf,
  type CallNode,
  type FunctionNode,
} from './nodes';

export interface Invocation {
  readonly call: CallNode;
  /** Nothing, where a spread or `apply` hides them. */
  readonly given: readonly (Node | null)[] | undefined;
}

export interface Callers {
  readonly invocations: readonly Invocation[];
  /** The places from which code that is out of sight may call it. */
  readonly escapes: readonly Node[];
}

/** Whether another script can reach the variable, and assign to it. */
export const isScriptGlobal = ({ isTopLevel }: Binding, script: Script): boolean =>
  isTopLevel && ['classic', 'universal'].includes(script.moduleKind.system);

/** Whether code out of sight can read the variable: another script, an importer, or a component's markup. */
export function isExposed(binding: Binding, script: Script): boolean {
  const declarer = binding.declarations[0]?.node;
  const statement = declarer?.type === 'VariableDeclarator' ? script.parent(declarer) : declarer;
  const isExported =
    statement !== undefined && script.parent(statement)?.type.startsWith('Export') === true;
  const isInComponent = binding.isTopLevel && /\.(vue|svelte)$/i.test(script.path);
  return isExported || isInComponent || isScriptGlobal(binding, script);
}

/** The call that runs what `use` holds: `f(…)`, `f.call(…)` or `f.apply(…)`. */
function invocationAt(use: Node, script: Script): Invocation | undefined {
  const taker = takerOf(use, script);
  const visible = (list: readonly (Node | null)[]): Invocation['given'] =>
    list.some((each) => each?.type === 'SpreadElement') ? undefined : list;
  if (isCall(taker) && isSame(taker.callee, use)) {
    return { call: taker, given: visible(taker.arguments) };
  }
  const call = taker?.type === 'MemberExpression' ? takerOf(taker, script) : undefined;
  if (!taker || !isCall(call) || !isSame(call.callee, taker)) {
    return undefined;
  }
  const [, list] = call.arguments;
  if (lastName(taker) === 'call') {
    return { call, given: visible(call.arguments)?.slice(1) };
  }
  if (lastName(taker) !== 'apply') {
    return undefined;
  }
  return { call, given: list?.type === 'ArrayExpression' ? visible(list.elements) : undefined };
}

export const callersOf: (owner: FunctionNode, script: Script) => Callers = cached(findCallers);

function findCallers(owner: FunctionNode, script: Script): Callers {
  const invocations: Invocation[] = [];
  const escapes: Node[] = [];
  const uses = new Set<Node>(owner.type === 'FunctionDeclaration' ? [] : [owner]);
  const followVariable = (name: Node): void => {
    const binding = script.bindingOf(name);
    if (!binding || isExposed(binding, script)) {
      escapes.push(name);
    }
    for (const use of binding?.uses ?? []) {
      uses.add(use);
    }
  };
  const followProperty = (use: Node, name: string | undefined): void => {
    escapes.push(use);
    // A method that is named `get` is not what `$.get` calls.
    const reads = readsOf(name, script).filter(
      ({ object }) => !/^(\$|jQuery)$/.test(lastName(object) ?? ''),
    );
    invocations.push(...reads.flatMap((read) => invocationAt(read, script) ?? []));
  };
  const follow = (use: Node): void => {
    const taker = takerOf(use, script);
    const invocation = invocationAt(use, script);
    if (invocation) {
      return void invocations.push(invocation);
    }
    if (
      !taker ||
      /^(UnaryExpression|BinaryExpression|IfStatement|ExpressionStatement)$/.test(taker.type)
    ) {
      return;
    }
    const branches = branchesOf(taker);
    if (branches && !branches.some((branch) => isSame(branch, use))) {
      return;
    }
    if (branches) {
      uses.add(taker);
    }
    if (
      taker.type === 'Property' ||
      taker.type === 'MethodDefinition' ||
      taker.type === 'PropertyDefinition'
    ) {
      followProperty(use, keyName(taker.key, taker.computed));
    } else if (taker.type === 'VariableDeclarator') {
      followVariable(taker.id);
    } else if (taker.type === 'AssignmentExpression') {
      if (taker.left.type === 'MemberExpression') {
        followProperty(use, lastName(taker.left));
      } else {
        followVariable(taker.left);
      }
    } else if (!branches) {
      const parameter = isCall(taker) ? parameterFor(use, taker, script) : undefined;
      if (parameter) {
        followVariable(parameter);
      } else {
        escapes.push(use);
      }
    }
  };
  if (owner.id) {
    followVariable(owner.id);
  } else if (uses.size === 0) {
    escapes.push(owner);
  }
  for (const use of uses) {
    follow(use);
  }
  return { invocations, escapes };
}

/** The `factory` that the last argument becomes in `(function (factory) {…})(function ($) {…})`. */
function parameterFor(argument: Node, call: CallNode, script: Script): Node | undefined {
  const { callee } = call;
  const target =
    callee.type === 'MemberExpression' && lastName(callee) === 'call' ? callee.object : callee;
  const receiver = script.valueOf(target);
  const index =
    invocationAt(target, script)?.given?.findIndex((each) => isSame(each, argument)) ?? -1;
  const parameter = isFunction(receiver) ? receiver.params[index] : undefined;
  return parameter?.type === 'Identifier' ? parameter : undefined;
}
