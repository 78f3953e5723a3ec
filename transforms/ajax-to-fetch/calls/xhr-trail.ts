// Follows a jqXHR through the code in sight, and refuses what the reply's plain `xhr` cannot do.
import { keyName, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { callersOf } from '../code/callers';
import { handlersIn, ownUses, settlerOf } from '../code/handlers';
import { readsOf } from '../code/members';
import {
  around,
  branchesOf,
  functionAround,
  isCall,
  isFunction,
  isSame,
  lastName,
  takerOf,
  type CallNode,
  type FunctionNode,
} from '../code/nodes';
import { possibleValues } from '../code/possible-values';
import { kindOf } from '../code/values';
import { Unsafe } from './unsafe';

/** What a jqXHR has, and the reply's `xhr` does not. */
const MISSING_MEMBER =
  /^(abort|always|catch|done|fail|overrideMimeType|pipe|progress|promise|responseXML|setRequestHeader|state|statusCode|then)$/;

const actsAsPromise = (how: string): Unsafe =>
  new Unsafe(
    `a handler ${how} the jqXHR, which acts as a promise`,
    'Throw it, or pass on its data',
  );

export class XhrTrail {
  /** The functions whose result a promise takes on. */
  private readonly adopted = new Set<Node>();
  private readonly visited = new Map<Node, Set<string>>();

  constructor(private readonly script: Script) {}

  /** The xhr is the argument at `index` of what `callee` holds. With `isAdopted`, a promise takes on the result. */
  passTo(callee: Node, index: number, isAdopted = false): void {
    const { script } = this;
    if (!this.isNew(callee, `callee ${index} ${isAdopted}`)) {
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
      const position = index + shift;
      for (const list of ownUses('arguments', owner)) {
        this.listedIn(list, position);
      }
      const last = owner.params.at(-1);
      const restAt = owner.params.length - 1;
      const parameter = owner.params[position];
      if (last?.type === 'RestElement' && position >= restAt) {
        this.bindList(last.argument, position - restAt);
      } else if (parameter) {
        this.bind(parameter);
      }
    }
  }

  /** The expression is a promise that may be rejected with the xhr. */
  rejects(promise: Node): void {
    const { script } = this;
    const taker = takerOf(promise, script);
    if (!taker || !this.isNew(promise, 'promise')) {
      return;
    }
    const outer = takerOf(taker, script);
    if (branchesOf(taker)?.some((branch) => isSame(branch, promise))) {
      this.rejects(taker);
    }
    if (taker.type === 'AwaitExpression') {
      this.thrownAt(taker);
    } else if (taker.type === 'ReturnStatement' || taker.type === 'ArrowFunctionExpression') {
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
      const name = lastName(taker) ?? '';
      if (!/^(then|catch|finally|done|fail|always)$/.test(name)) {
        return;
      }
      const recovery =
        name === 'then' ? outer.arguments[1] : name === 'catch' ? outer.arguments[0] : undefined;
      if (name === 'fail' || name === 'always') {
        for (const handler of outer.arguments) {
          this.passTo(handler, 0);
        }
      }
      if (recovery && kindOf(recovery, script) !== 'nothing') {
        this.passTo(recovery, 0, true);
      } else {
        this.rejects(outer);
      }
    }
  }

  private isNew(node: Node, role: string): boolean {
    const roles = this.visited.get(node) ?? new Set();
    this.visited.set(node, roles);
    return !roles.has(role) && Boolean(roles.add(role));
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
    if (!taker || !this.isNew(list, `list ${index}`)) {
      return;
    }
    if (taker.type === 'VariableDeclarator') {
      this.bindList(taker.id, index);
    }
    if (taker.type === 'MemberExpression') {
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
    } else if (/^(from|call|makeArray|toArray)$/.test(lastName(callee) ?? '')) {
      this.listedIn(call, index);
    }
  }

  /** The expression gives the xhr. */
  private heldBy(value: Node): void {
    const { script } = this;
    const taker = takerOf(value, script);
    if (!taker || !this.isNew(value, 'value')) {
      return;
    }
    if (branchesOf(taker)?.some((branch) => isSame(branch, value))) {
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
    } else if (taker.type === 'ReturnStatement' || taker.type === 'ArrowFunctionExpression') {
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

  private passedIn(call: CallNode, index: number): void {
    if (index < 0) {
      return;
    }
    const callee = withoutCasts(call.callee);
    const path = this.script.textOf(callee);
    if (/^(Promise\.resolve|(\$|jQuery)\.when)$/.test(path)) {
      throw actsAsPromise('resolves a promise with');
    }
    if (path === 'Promise.reject') {
      this.rejects(call);
    } else if (callee.type !== 'MemberExpression' || lastName(callee) !== 'call') {
      this.passTo(callee, index);
    } else if (index > 0) {
      this.passTo(callee.object, index - 1);
    }
  }

  /** The calls of `then` and `catch` that are given the function, and so take on its result. */
  private linksOf(owner: FunctionNode): CallNode[] {
    return callersOf(owner, this.script)
      .escapes.map((use) => takerOf(use, this.script))
      .filter(isCall)
      .filter(({ callee }) => /^(then|catch)$/.test(lastName(callee) ?? ''));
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
    if (!this.isNew(place, 'throw')) {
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
