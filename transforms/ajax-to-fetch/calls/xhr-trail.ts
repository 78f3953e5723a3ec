// Follows a jqXHR through the code in sight, and refuses what the reply's plain `xhr` cannot do.
import { keyName, type Node, type NodeOf, type Script, withoutCasts } from 'syngmod';
import { callersOf } from '../code/callers';
import { handlersIn, ownUses, settlerOf } from '../code/handlers';
import { kindOf } from '../code/kinds';
import { readsOf } from '../code/members';
import {
  around,
  type CallNode,
  functionAround,
  type FunctionNode,
  isBranchOf,
  isCall,
  isFunction,
  isReturn,
  isSame,
  lastName,
  takerOf,
} from '../code/nodes';
import { possibleValues } from '../code/possible-values';
import { isTransforming } from './links';
import { Unsafe } from './unsafe';

/** What a jqXHR has, and the reply's `xhr` does not. */
const MISSING_MEMBER =
  /^(abort|always|catch|done|fail|overrideMimeType|pipe|progress|promise|responseXML|setRequestHeader|state|statusCode|then)$/;

const PROMISE_METHOD = /^(then|catch|finally|done|fail|always)$/;
const RESOLVING_CALL = /^(Promise\.resolve|(\$|jQuery)\.when)$/;
/** These make an array of `arguments`, as in `[].slice.call(arguments)`. */
const COPIES_LIST = /^(from|call|makeArray|toArray)$/;

function actsAsPromise(how: string): Unsafe {
  return new Unsafe(
    `a handler ${how} the jqXHR, which acts as a promise`,
    'Throw it, or pass on its data',
  );
}

/** The argument of `then` or `catch` that takes a rejection and ends it. */
function recoveryIn(link: CallNode, name: string): Node | undefined {
  if (name === 'then') {
    return link.arguments[1];
  }
  return name === 'catch' ? link.arguments[0] : undefined;
}

/** Each method is told of one place that the xhr gets to, and follows it on from there. */
export class XhrTrail {
  /** The functions whose result a promise takes on. */
  private readonly adopted = new Set<Node>();
  /** For each node, the roles in which it has been followed. */
  private readonly visited = new Map<Node, Set<string>>();

  constructor(private readonly script: Script) {}

  /**
   * The xhr is the argument at `index` of what `callee` holds. With `isAdopted`, a promise takes on
   * the result of the call.
   */
  passTo(callee: Node, index: number, isAdopted = false): void {
    const { script } = this;
    if (!this.isFirstVisit(callee, `callee ${index} ${isAdopted}`)) {
      return;
    }
    if (index === 0) {
      for (const value of possibleValues(callee, script)) {
        this.settleWith(value);
      }
    }
    for (const { owner, shift } of handlersIn(callee, script)) {
      if (isAdopted) {
        this.adopted.add(owner);
      }
      this.receive(owner, index + shift);
    }
  }

  /** The expression is a promise that may be rejected with the xhr. */
  rejects(promise: Node): void {
    const { script } = this;
    const taker = takerOf(promise, script);
    if (!taker || !this.isFirstVisit(promise, 'promise')) {
      return;
    }
    const outer = takerOf(taker, script);
    if (isBranchOf(taker, promise)) {
      this.rejects(taker);
    }
    if (taker.type === 'AwaitExpression') {
      this.thrownAt(taker);
    } else if (isReturn(taker)) {
      this.failsWith(functionAround(promise, script), 'rejection');
    } else if (taker.type === 'VariableDeclarator') {
      for (const use of this.usesOf(taker.id)) {
        this.rejects(use);
      }
    } else if (taker.type === 'ArrayExpression' && isCall(outer)) {
      this.rejects(outer);
    } else if (isCall(taker) && lastName(taker.callee) === 'resolve') {
      this.rejects(taker);
    } else if (taker.type === 'MemberExpression' && isCall(outer)) {
      this.rejectionReaches(outer, lastName(taker) ?? '');
    }
  }

  /** The function is called with the xhr at that position. */
  private receive(owner: FunctionNode, position: number): void {
    for (const list of ownUses('arguments', owner)) {
      this.listedIn(list, position);
    }
    const lastIndex = owner.params.length - 1;
    const last = owner.params[lastIndex];
    const parameter = owner.params[position];
    if (last?.type === 'RestElement' && position >= lastIndex) {
      this.bindList(last.argument, position - lastIndex);
    } else if (parameter) {
      this.bind(parameter);
    }
  }

  /** `link` calls the method of that name on a promise that may be rejected with the xhr. */
  private rejectionReaches(link: CallNode, name: string): void {
    if (!PROMISE_METHOD.test(name)) {
      return;
    }
    if (name === 'fail' || name === 'always') {
      for (const handler of link.arguments) {
        this.passTo(handler, 0);
      }
    }
    const recovery = recoveryIn(link, name);
    if (recovery && kindOf(recovery, this.script) !== 'nothing') {
      this.passTo(recovery, 0, true);
    } else {
      this.rejects(link);
    }
  }

  private isFirstVisit(node: Node, role: string): boolean {
    const roles = this.visited.get(node) ?? new Set();
    this.visited.set(node, roles);
    const isNew = !roles.has(role);
    roles.add(role);
    return isNew;
  }

  private usesOf(name: Node): readonly Node[] {
    return this.script.bindingOf(name)?.uses ?? [];
  }

  /** Where `settle` is the `resolve` or `reject` of a `new Promise`, it is given the xhr. */
  private settleWith(settle: Node): void {
    const settler = settlerOf(settle, this.script);
    if (settler?.resolves) {
      throw actsAsPromise('resolves a promise with');
    }
    if (settler) {
      this.rejects(settler.promise);
    }
  }

  private read(member: string | undefined): void {
    if (member !== undefined && MISSING_MEMBER.test(member)) {
      throw new Unsafe(`a handler uses ${member} of the jqXHR`, 'Convert this call by hand');
    }
  }

  /** A variable, a property or a pattern is given the xhr. */
  private bind(target: Node): void {
    const { script } = this;
    if (target.type === 'AssignmentPattern') {
      this.bind(target.left);
    } else if (target.type === 'ObjectPattern') {
      for (const item of target.properties) {
        if (item.type === 'Property') {
          this.read(keyName(item.key, item.computed));
        }
      }
    } else if (target.type === 'MemberExpression') {
      const isSamePath = (read: Node): boolean => script.textOf(read) === script.textOf(target);
      for (const read of readsOf(lastName(target), script).filter(isSamePath)) {
        this.heldBy(read);
      }
    } else {
      for (const use of this.usesOf(target)) {
        this.heldBy(use);
      }
    }
  }

  /** A variable or a pattern is given a list that has the xhr at `index`. */
  private bindList(target: Node, index: number): void {
    const element = target.type === 'ArrayPattern' ? target.elements[index] : undefined;
    if (element) {
      this.bind(element);
    } else {
      for (const use of this.usesOf(target)) {
        this.listedIn(use, index);
      }
    }
  }

  /** The expression is a list, such as `arguments`, that has the xhr at `index`. */
  private listedIn(list: Node, index: number): void {
    const taker = takerOf(list, this.script);
    if (!taker || !this.isFirstVisit(list, `list ${index}`)) {
      return;
    }
    if (taker.type === 'VariableDeclarator') {
      this.bindList(taker.id, index);
    }
    if (taker.type === 'MemberExpression') {
      // A key that is not spelled out may be the index.
      const key = lastName(taker);
      if (key === undefined || key === String(index)) {
        this.heldBy(taker);
      }
      return;
    }
    const call = taker.type === 'SpreadElement' ? this.script.parent(taker) : taker;
    if (!isCall(call)) {
      return;
    }
    const callee = withoutCasts(call.callee);
    if (taker.type === 'SpreadElement') {
      this.passedIn(call, call.arguments.indexOf(taker) + index);
    } else if (callee.type === 'MemberExpression' && lastName(callee) === 'apply') {
      this.passTo(callee.object, index);
    } else if (COPIES_LIST.test(lastName(callee) ?? '')) {
      this.listedIn(call, index);
    }
  }

  /** The expression gives the xhr. */
  private heldBy(value: Node): void {
    const { script } = this;
    const taker = takerOf(value, script);
    if (!taker || !this.isFirstVisit(value, 'value')) {
      return;
    }
    if (isBranchOf(taker, value)) {
      this.heldBy(taker);
    }
    if (taker.type === 'AwaitExpression') {
      throw actsAsPromise('awaits');
    }
    if (taker.type === 'MemberExpression' && isSame(taker.object, value)) {
      this.readKey(taker);
    } else if (taker.type === 'VariableDeclarator') {
      this.bind(taker.id);
    } else if (taker.type === 'AssignmentExpression' && isSame(taker.right, value)) {
      this.bind(taker.left);
    } else if (taker.type === 'ThrowStatement') {
      this.thrownAt(taker);
    } else if (isReturn(taker)) {
      this.returnedFrom(functionAround(value, script));
    } else if (isCall(taker)) {
      const index = taker.arguments.findIndex((argument) => isSame(argument, value));
      this.passedIn(taker, index);
    }
  }

  private readKey({ property, computed }: NodeOf<'MemberExpression'>): void {
    for (const key of computed ? possibleValues(property, this.script) : [property]) {
      this.read(keyName(key, computed));
    }
  }

  /** The xhr is the argument at `index` of the call. */
  private passedIn(call: CallNode, index: number): void {
    if (index < 0) {
      return;
    }
    const callee = withoutCasts(call.callee);
    const path = this.script.textOf(callee);
    if (RESOLVING_CALL.test(path)) {
      throw actsAsPromise('resolves a promise with');
    }
    if (path === 'Promise.reject') {
      this.rejects(call);
    } else if (callee.type !== 'MemberExpression' || lastName(callee) !== 'call') {
      this.passTo(callee, index);
    } else if (index > 0) {
      // The first argument of `f.call` is its `this`.
      this.passTo(callee.object, index - 1);
    }
  }

  /** The calls of `then` and `catch` that are given the function, and so take on its result. */
  private linksOf(owner: FunctionNode): CallNode[] {
    const { escapes } = callersOf(owner, this.script);
    const calls = escapes.map((use) => takerOf(use, this.script)).filter(isCall);
    return calls.filter(({ callee }) => isTransforming({ name: lastName(callee) ?? '' }));
  }

  private returnedFrom(owner: FunctionNode | undefined): void {
    if (!owner) {
      return;
    }
    if (owner.async || this.adopted.has(owner) || this.linksOf(owner).length > 0) {
      throw actsAsPromise('returns');
    }
    for (const { call } of callersOf(owner, this.script).invocations) {
      this.heldBy(call);
    }
  }

  private thrownAt(place: Node): void {
    if (!this.isFirstVisit(place, 'throw')) {
      return;
    }
    const catches = (node: Node): boolean =>
      node.type === 'TryStatement' && node.handler !== null && place.end <= node.block.end;
    const boundary = around(place, (node) => isFunction(node) || catches(node), this.script);
    if (boundary && isFunction(boundary)) {
      this.failsWith(boundary, boundary.async ? 'rejection' : 'throw');
    } else if (boundary?.type === 'TryStatement' && boundary.handler?.param) {
      this.bind(boundary.handler.param);
    }
  }

  /** The function throws the xhr, or gives a promise that is rejected with it. */
  private failsWith(owner: FunctionNode | undefined, how: 'rejection' | 'throw'): void {
    if (!owner) {
      return;
    }
    for (const link of this.linksOf(owner)) {
      this.rejects(link);
    }
    for (const { call } of callersOf(owner, this.script).invocations) {
      if (how === 'throw') {
        this.thrownAt(call);
      } else {
        this.rejects(call);
      }
    }
  }
}
