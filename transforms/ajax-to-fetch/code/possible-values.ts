// Follows an expression back to the values that the script gives it.
import { someNode, withoutCasts, type Binding, type Node, type Script } from 'syngmod';
import { callersOf, isScriptGlobal } from './callers';
import { globalWrites, valuesOfMember } from './members';
import { branchesOf, isFunction, type FunctionNode } from './nodes';

/** In minified code, nearly everything leads to everything. */
const MOST_STEPS = 300;

export interface Sources {
  readonly values: readonly Node[];
  /** It is given nothing else in this script. */
  readonly isComplete: boolean;
}

/**
 * What an expression is sure to be whenever it runs. Unlike `script.valueOf`, it stops at a property
 * and at a classic script's global: code that is out of sight can change both.
 */
export function fixedValueOf(expression: Node, script: Script): Node {
  let node = withoutCasts(expression);
  for (const seen = new Set<Node>(); node.type === 'Identifier' && !seen.has(node);) {
    seen.add(node);
    const binding = script.bindingOf(node);
    const [declaration, second] =
      binding?.declarations.filter((each) => !each.node.type.startsWith('TS')) ?? [];
    if (!binding || !declaration || second || binding.isReassigned || declaration.isParameter) {
      break;
    }
    const { node: declarer, name } = declaration;
    if (isFunction(declarer)) {
      return declarer;
    }
    if (declarer.type !== 'VariableDeclarator' || declarer.id !== name || !declarer.init) {
      break;
    }
    const statement = script.parent(declarer);
    const isConst = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
    if (!isConst && isScriptGlobal(binding, script)) {
      break;
    }
    node = withoutCasts(declarer.init);
  }
  return node;
}

/** The function that declares a plain parameter, and its position there. */
export function parameterOf(
  use: Node,
  script: Script,
): { owner: FunctionNode; index: number } | undefined {
  const declaration = script.bindingOf(withoutCasts(use))?.declarations[0];
  if (!declaration?.isParameter || !isFunction(declaration.node)) {
    return undefined;
  }
  const { node: owner, name } = declaration;
  const index = owner.params.findIndex(
    (each) => (each.type === 'AssignmentPattern' ? each.left : each) === name,
  );
  return index < 0 ? undefined : { owner, index };
}

/** What a variable is declared with and assigned, apart from what callers pass and what `+=` adds. */
export function assignedValues(binding: Binding, script: Script): Sources {
  const values: Node[] = isScriptGlobal(binding, script) ? globalWrites(binding.name, script) : [];
  let isComplete = true;
  for (const { node, name, isParameter } of binding.declarations) {
    const parent = script.parent(name);
    const isInLoop = /^For(In|Of)/.test(script.parent(script.parent(node) ?? node)?.type ?? '');
    if (parent?.type === 'AssignmentPattern') {
      values.push(parent.right);
    }
    if (isParameter) {
      isComplete &&= parameterOf(name, script) !== undefined;
    } else if (isFunction(node)) {
      values.push(node);
    } else if (node.type !== 'VariableDeclarator' || node.id !== name || isInLoop) {
      isComplete = false;
    } else if (node.init) {
      values.push(node.init);
    }
  }
  for (const use of binding.isReassigned ? binding.uses : []) {
    const parent = script.parent(use);
    const holder = parent?.type === 'Property' ? script.parent(parent) : parent;
    if (/Pattern$|^For(In|Of)|^RestElement$/.test(holder?.type ?? '')) {
      isComplete = false;
    }
    if (
      parent?.type === 'AssignmentExpression' &&
      parent.left === use &&
      parent.operator !== '+='
    ) {
      values.push(parent.right);
    }
  }
  return { values, isComplete };
}

/** What the calls in sight pass for a parameter. */
function passedValues(use: Node, script: Script): Node[] {
  const { owner, index = 0 } = parameterOf(use, script) ?? {};
  return owner
    ? callersOf(owner, script).invocations.flatMap(({ given }) => given?.[index] ?? [])
    : [];
}

export function returnedValues(owner: FunctionNode): Node[] {
  if (!owner.body || owner.async || owner.generator) {
    return [];
  }
  if (owner.body.type !== 'BlockStatement') {
    return [owner.body];
  }
  const values: Node[] = [];
  const collect = (node: Node): boolean => {
    if (node.type === 'ReturnStatement' && node.argument) {
      values.push(node.argument);
    }
    return false;
  };
  someNode(owner.body, collect, (node) => !isFunction(node));
  return values;
}

/** One step back. */
function sourcesOf(node: Node, script: Script): readonly Node[] {
  if (node.type === 'MemberExpression') {
    return [...valuesOfMember(node, script), script.valueOf(node)];
  }
  if (node.type === 'CallExpression') {
    const callee = script.valueOf(node.callee);
    return isFunction(callee) ? returnedValues(callee) : [];
  }
  if (node.type !== 'Identifier') {
    return branchesOf(node) ?? [];
  }
  const binding = script.bindingOf(node);
  if (!binding) {
    return globalWrites(node.name, script);
  }
  return [
    ...assignedValues(binding, script).values,
    ...passedValues(node, script),
    script.valueOf(node),
  ];
}

/** The expression, and all that the script shows it may stand for. It may have other values too. */
export function possibleValues(expression: Node, script: Script): Node[] {
  const found = new Set([withoutCasts(expression)]);
  for (const node of found) {
    if (found.size > MOST_STEPS) {
      break;
    }
    for (const source of sourcesOf(node, script)) {
      found.add(withoutCasts(source));
    }
  }
  return [...found];
}
