// Where a script gives a property its values, and where it reads one. Properties are told apart by
// their names alone.
import { keyName, type Node, type NodeOf, type Script, withoutCasts } from 'syngmod';
import { cached } from './cached';
import { around, forEachNode, isCall, isKeyedMember, isSame, lastName, takerOf } from './nodes';

type Access = NodeOf<'MemberExpression'>;

interface Definition {
  readonly value: Node;
  /** The object literal or class body that has it. */
  readonly holder?: Node | undefined;
  /** The object that it is assigned or merged into. */
  readonly target?: Node | undefined;
}

interface Members {
  readonly definitions: Definition[];
  readonly reads: Access[];
}

/** Gives the `state` of `Object.assign(state, literal)` and of `$.extend(true, state, literal)`. */
export function mergeTargetOf(literal: Node, script: Script): Node | undefined {
  const call = takerOf(literal, script);
  if (!isCall(call) || !/^(assign|extend|merge|mixin)$/.test(lastName(call.callee) ?? '')) {
    return undefined;
  }
  const target = call.arguments.find(({ type }) => type !== 'Literal');
  if (!isSame(target, literal)) {
    return target;
  }
  // `$.extend(literal)` merges into jQuery itself.
  const isAlone = isSame(call.arguments.at(-1), literal);
  return isAlone && call.callee.type === 'MemberExpression' ? call.callee.object : undefined;
}

const membersByName = cached((script: Script): Map<string, Members> => {
  const byName = new Map<string, Members>();
  const entryFor = (name = ''): Members => {
    const members = byName.get(name) ?? { definitions: [], reads: [] };
    byName.set(name, members);
    return members;
  };
  forEachNode(script.program, (node) => {
    if (node.type === 'MemberExpression') {
      const taker = takerOf(node, script);
      const { definitions, reads } = entryFor(lastName(node));
      if (taker?.type === 'AssignmentExpression' && isSame(taker.left, node)) {
        definitions.push({ value: taker.right, target: node.object });
      } else {
        reads.push(node);
      }
    } else if (isKeyedMember(node)) {
      const definition = definitionBy(node, node.value, script);
      if (definition) {
        entryFor(keyName(node.key, node.computed)).definitions.push(definition);
      }
    }
  });
  return byName;
});

function definitionBy(member: Node, value: Node | null, script: Script): Definition | undefined {
  const holder = script.parent(member);
  const isAccessor = 'kind' in member && (member.kind === 'get' || member.kind === 'set');
  if (!value || !holder || holder.type === 'ObjectPattern' || isAccessor) {
    return undefined;
  }
  return { value, holder, target: mergeTargetOf(holder, script) };
}

function membersNamed(name: string | undefined, script: Script): Members {
  return (name ? membersByName(script).get(name) : undefined) ?? { definitions: [], reads: [] };
}

export const readsOf = (name: string | undefined, script: Script): readonly Access[] =>
  membersNamed(name, script).reads;

export const definesMember = (name: string | undefined, script: Script): boolean =>
  membersNamed(name, script).definitions.length > 0;

/** What `window.name = …` and its like give a global. */
export function globalWrites(name: string, script: Script): Node[] {
  const isOnWindow = ({ target }: Definition): boolean =>
    target !== undefined &&
    /^(window|globalThis|self|this)$/.test(script.textOf(withoutCasts(target)));
  const { definitions } = membersNamed(name, script);
  return definitions.filter(isOnWindow).map(({ value }) => value);
}

function isInstance(object: Node): boolean {
  return object.type === 'ThisExpression' || object.type === 'NewExpression';
}

/** The object literal or class body in which the object's members are written. */
function holderOf(
  object: Node,
  definitions: readonly Definition[],
  script: Script,
): Node | undefined {
  if (isInstance(object)) {
    return around(object, (node) => definitions.some(({ holder }) => holder === node), script);
  }
  return object.type === 'ClassDeclaration' ? object.body : object;
}

/** The values that the script shows for a property. Other code may give it more. */
export function valuesOfMember(access: Access, script: Script): Node[] {
  const { definitions } = membersNamed(lastName(access), script);
  const object = script.valueOf(access.object);
  const ownHolder = holderOf(object, definitions, script);
  const mayBeObject = (target: Node): boolean => {
    const other = script.valueOf(target);
    if (other === object || script.textOf(target) === script.textOf(access.object)) {
      return true;
    }
    const isShared = other.type === 'ThisExpression' || lastName(other) === 'prototype';
    return isShared && (isInstance(object) || object.type === 'ObjectExpression');
  };
  const belongs = ({ holder, target }: Definition): boolean => {
    // An instance with no such member of its own may inherit any.
    if (holder && (holder === ownHolder || !ownHolder)) {
      return true;
    }
    return target !== undefined && mayBeObject(target);
  };
  return definitions.filter(belongs).map(({ value }) => value);
}
