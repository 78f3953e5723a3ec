// Where a script gives a property its values, and where it reads one. Properties are told apart by name.
import { keyName, someNode, withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import { cached } from './cached';
import { around, isCall, isSame, lastName, takerOf } from './nodes';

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

/** The `state` of `Object.assign(state, literal)` and of `$.extend(true, state, literal)`. */
export function mergeTargetOf(literal: Node, script: Script): Node | undefined {
  const call = takerOf(literal, script);
  if (!isCall(call) || !/^(assign|extend|merge|mixin)$/.test(lastName(call.callee) ?? '')) {
    return undefined;
  }
  const target = call.arguments.find(({ type }) => type !== 'Literal');
  if (!isSame(target, literal)) {
    return target;
  }
  const isAlone = isSame(call.arguments.at(-1), literal);
  return isAlone && call.callee.type === 'MemberExpression' ? call.callee.object : undefined;
}

const indexOf = cached((script: Script): Map<string, Members> => {
  const index = new Map<string, Members>();
  const entry = (name = ''): Members => {
    const members = index.get(name) ?? { definitions: [], reads: [] };
    index.set(name, members);
    return members;
  };
  someNode(script.program, (node) => {
    if (node.type === 'MemberExpression') {
      const parent = takerOf(node, script);
      const { definitions, reads } = entry(lastName(node));
      if (parent?.type !== 'AssignmentExpression' || !isSame(parent.left, node)) {
        reads.push(node);
      } else {
        definitions.push({ value: parent.right, target: node.object });
      }
    } else if (
      node.type === 'Property' ||
      node.type === 'MethodDefinition' ||
      node.type === 'PropertyDefinition'
    ) {
      const holder = script.parent(node);
      const isAccessor = 'kind' in node && /^[gs]et$/.test(node.kind);
      if (!node.value || !holder || holder.type === 'ObjectPattern' || isAccessor) {
        return false;
      }
      const target = mergeTargetOf(holder, script);
      entry(keyName(node.key, node.computed)).definitions.push({
        value: node.value,
        holder,
        target,
      });
    }
    return false;
  });
  return index;
});

function membersNamed(name: string | undefined, script: Script): Members {
  return (name ? indexOf(script).get(name) : undefined) ?? { definitions: [], reads: [] };
}

export const readsOf = (name: string | undefined, script: Script): readonly Access[] =>
  membersNamed(name, script).reads;

export const definesMember = (name: string | undefined, script: Script): boolean =>
  membersNamed(name, script).definitions.length > 0;

/** What `window.name = …` and its like give a global. */
export function globalWrites(name: string, script: Script): Node[] {
  return membersNamed(name, script).definitions.flatMap(({ value, target }) =>
    target && /^(window|globalThis|self|this)$/.test(script.textOf(withoutCasts(target)))
      ? [value]
      : [],
  );
}

/** The values that the script shows for a property. Other code may give it more. */
export function valuesOfMember(access: Access, script: Script): Node[] {
  const { definitions } = membersNamed(lastName(access), script);
  const object = script.valueOf(access.object);
  const isInstance = object.type === 'ThisExpression' || object.type === 'NewExpression';
  const isHolder = (node: Node): boolean => definitions.some(({ holder }) => holder === node);
  const home = isInstance
    ? around(object, isHolder, script)
    : object.type === 'ClassDeclaration'
      ? object.body
      : object;
  const mayBeObject = (target: Node): boolean => {
    const other = script.valueOf(target);
    if (other === object || script.textOf(target) === script.textOf(access.object)) {
      return true;
    }
    const isShared = other.type === 'ThisExpression' || lastName(other) === 'prototype';
    return isShared && (isInstance || object.type === 'ObjectExpression');
  };
  // An instance with no such member of its own may inherit any.
  const belongs = ({ holder, target }: Definition): boolean =>
    (holder !== undefined && (holder === home || !home)) ||
    (target !== undefined && mayBeObject(target));
  return definitions.filter(belongs).map(({ value }) => value);
}
