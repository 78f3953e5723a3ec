// Follows an expression back to the values that the script gives it.
import { type Binding, type Node, type Script, withoutCasts } from 'syngmod';
import { callersOf, isScriptGlobal } from './callers';
import { globalWrites, valuesOfMember } from './members';
import { branchesOf, forEachNode, type FunctionNode, isFunction, type NodeTypes } from './nodes';

/** In minified code, nearly everything leads to everything. */
const MOST_STEPS = 300;

/** These may share a name with a function or a variable, and do not give it a value. */
const TYPESCRIPT_DECLARERS: NodeTypes = new Set([
  'TSDeclareFunction',
  'TSEnumDeclaration',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameter',
]);

const ITERATIONS: NodeTypes = new Set(['ForInStatement', 'ForOfStatement']);

/** A variable in one of these may be given a value that is not written out. */
const UNSEEN_WRITERS: NodeTypes = new Set([
  ...ITERATIONS,
  'ArrayPattern',
  'AssignmentPattern',
  'ObjectPattern',
  'RestElement',
] as const);

export interface AssignedValues {
  readonly values: readonly Node[];
  /** The variable is given nothing else in this script. */
  readonly isComplete: boolean;
}

export interface Parameter {
  readonly owner: FunctionNode;
  readonly index: number;
}

/**
 * What an expression is sure to be whenever it runs. Unlike `script.valueOf`, it stops at a
 * property and at a classic script's global, since code that is out of sight can change both.
 */
export function fixedValueOf(expression: Node, script: Script): Node {
  const seen = new Set<Node>();
  let node = withoutCasts(expression);
  while (node.type === 'Identifier' && !seen.has(node)) {
    seen.add(node);
    const value = onlyValueOfVariable(node, script);
    if (!value) {
      break;
    }
    node = withoutCasts(value);
  }
  return node;
}

function onlyValueOfVariable(use: Node, script: Script): Node | undefined {
  const binding = script.bindingOf(use);
  if (!binding || binding.isReassigned) {
    return undefined;
  }
  const [declaration, second] = binding.declarations.filter(
    ({ node }) => !TYPESCRIPT_DECLARERS.has(node.type),
  );
  if (!declaration || second || declaration.isParameter) {
    return undefined;
  }
  const { node: declarer, name } = declaration;
  if (isFunction(declarer)) {
    return declarer;
  }
  if (declarer.type !== 'VariableDeclarator' || declarer.id !== name || !declarer.init) {
    return undefined;
  }
  const statement = script.parent(declarer);
  const isConst = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
  return isConst || !isScriptGlobal(binding, script) ? declarer.init : undefined;
}

/** The parameter that a name stands for, unless that is part of a pattern. */
export function parameterOf(use: Node, script: Script): Parameter | undefined {
  const declaration = script.bindingOf(withoutCasts(use))?.declarations[0];
  if (!declaration?.isParameter || !isFunction(declaration.node)) {
    return undefined;
  }
  const { node: owner, name } = declaration;
  const withoutDefault = (each: Node): Node =>
    each.type === 'AssignmentPattern' ? each.left : each;
  const index = owner.params.findIndex((each) => withoutDefault(each) === name);
  return index < 0 ? undefined : { owner, index };
}

/** What a variable is declared with and assigned, apart from what callers pass and `+=` adds. */
export function assignedValues(binding: Binding, script: Script): AssignedValues {
  const onWindow = isScriptGlobal(binding, script) ? globalWrites(binding.name, script) : [];
  const declared = declaredValues(binding, script);
  const reassigned = reassignedValues(binding, script);
  return {
    values: [...onWindow, ...declared.values, ...reassigned.values],
    isComplete: declared.isComplete && reassigned.isComplete,
  };
}

function declaredValues(binding: Binding, script: Script): AssignedValues {
  const values: Node[] = [];
  let isComplete = true;
  for (const { node, name, isParameter } of binding.declarations) {
    const parent = script.parent(name);
    if (parent?.type === 'AssignmentPattern') {
      values.push(parent.right);
    }
    if (isParameter) {
      isComplete &&= parameterOf(name, script) !== undefined;
    } else if (isFunction(node)) {
      values.push(node);
    } else if (node.type !== 'VariableDeclarator' || node.id !== name || isIterated(node, script)) {
      isComplete = false;
    } else if (node.init) {
      values.push(node.init);
    }
  }
  return { values, isComplete };
}

/** Whether the declarator is the `a` of `for (const a of list)`. */
function isIterated(declarator: Node, script: Script): boolean {
  const statement = script.parent(declarator);
  const loop = statement && script.parent(statement);
  return loop !== undefined && ITERATIONS.has(loop.type);
}

function reassignedValues(binding: Binding, script: Script): AssignedValues {
  const values: Node[] = [];
  let isComplete = true;
  for (const use of binding.isReassigned ? binding.uses : []) {
    const parent = script.parent(use);
    const holder = parent?.type === 'Property' ? script.parent(parent) : parent;
    if (holder && UNSEEN_WRITERS.has(holder.type)) {
      isComplete = false;
    }
    const isAssigned = parent?.type === 'AssignmentExpression' && parent.left === use;
    if (isAssigned && parent.operator !== '+=') {
      values.push(parent.right);
    }
  }
  return { values, isComplete };
}

/** What the calls in sight pass for a parameter. */
function passedValues(use: Node, script: Script): Node[] {
  const parameter = parameterOf(use, script);
  if (!parameter) {
    return [];
  }
  const { invocations } = callersOf(parameter.owner, script);
  return invocations.flatMap(({ given }) => given?.[parameter.index] ?? []);
}

export function returnedValues(owner: FunctionNode): Node[] {
  if (!owner.body || owner.async || owner.generator) {
    return [];
  }
  if (owner.body.type !== 'BlockStatement') {
    return [owner.body];
  }
  const values: Node[] = [];
  const collect = (node: Node): void => {
    if (node.type === 'ReturnStatement' && node.argument) {
      values.push(node.argument);
    }
  };
  forEachNode(owner.body, collect, (node) => !isFunction(node));
  return values;
}

/** The expressions that the node gets its value from directly. */
function oneStepBack(node: Node, script: Script): readonly Node[] {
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

/** The expression, and all that the script shows it may stand for. It may have other values. */
export function possibleValues(expression: Node, script: Script): Node[] {
  const found = new Set([withoutCasts(expression)]);
  // The loop also reaches the values that are added as it runs.
  for (const node of found) {
    if (found.size > MOST_STEPS) {
      break;
    }
    for (const value of oneStepBack(node, script)) {
      found.add(withoutCasts(value));
    }
  }
  return [...found];
}
