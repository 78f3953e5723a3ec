// Tells whether an expression gives a string, a function or an object.
import type { Node, Script } from 'syngmod';
import { valuesOfMember } from './members';
import { isCall, isFunction, lastName } from './nodes';
import { assignedValues, fixedValueOf, possibleValues } from './possible-values';
import { type Constant, constantOf, SPELLED_TEXT } from './values';

/** `nothing` is `null` or `undefined`. */
export type Kind = 'string' | 'function' | 'object' | 'nothing';

const STRING_CALL =
  /^(stringify|serialize|param|join|toString|replace|replaceAll|trim|toLowerCase|toUpperCase|attr|getAttribute|String|encodeURI(Component)?)$/;
const OBJECT_CALL = /^(serializeArray|extend|assign|fromEntries)$/;
const FUNCTION_CALL = /^(bind|proxy)$/;

const FUNCTION_TYPE = /^(\([^]*\)\s*=>|Function$)/;
const OBJECT_TYPE = /^(\{[^|]*\}|object|Record<[^|]*>)$/;

/**
 * Gives `undefined` where the code does not show the kind. What other code can change is never of
 * the kind `nothing`, whatever it starts as.
 */
export function kindOf(
  expression: Node,
  script: Script,
  seen: readonly Node[] = [],
): Kind | undefined {
  const node = fixedValueOf(expression, script);
  if (seen.includes(node)) {
    return undefined;
  }
  const constant = constantOf(node, script);
  if (constant) {
    return kindOfConstant(constant);
  }
  if (isFunction(node)) {
    return 'function';
  }
  const kindsOf = (nodes: readonly Node[]): (Kind | undefined)[] =>
    nodes.map((each) => kindOf(each, script, [...seen, node]));
  switch (node.type) {
    case 'TemplateLiteral':
      return 'string';
    case 'ObjectExpression':
    case 'ArrayExpression':
    case 'NewExpression':
      return 'object';
    case 'BinaryExpression': {
      const joinsText =
        node.operator === '+' && kindsOf([node.left, node.right]).includes('string');
      return joinsText ? 'string' : undefined;
    }
    case 'ConditionalExpression':
      return commonKind(kindsOf([node.consequent, node.alternate]));
    case 'LogicalExpression':
      return commonKind(kindsOf([node.left, node.right]));
    case 'CallExpression':
      return kindOfResult(lastName(node.callee) ?? '');
    case 'MemberExpression': {
      const initial = script.valueOf(node);
      if (initial === node) {
        return undefined;
      }
      return commonKind(kindsOf([initial, ...valuesOfMember(node, script)]));
    }
    case 'Identifier':
      return kindOfVariable(node, script, seen);
    default:
      return undefined;
  }
}

function kindOfConstant({ value }: Constant): Kind | undefined {
  if (typeof value === 'string') {
    return 'string';
  }
  return value == null ? 'nothing' : undefined;
}

function kindOfResult(calleeName: string): Kind | undefined {
  if (STRING_CALL.test(calleeName)) {
    return 'string';
  }
  if (OBJECT_CALL.test(calleeName)) {
    return 'object';
  }
  return FUNCTION_CALL.test(calleeName) ? 'function' : undefined;
}

function kindOfVariable(use: Node, script: Script, seen: readonly Node[]): Kind | undefined {
  const binding = script.bindingOf(use);
  const name = binding?.declarations[0]?.name;
  if (!binding || !name || seen.includes(name)) {
    return undefined;
  }
  const annotated = annotatedKind(name, script);
  if (annotated) {
    return annotated;
  }
  const { values, isComplete } = assignedValues(binding, script);
  if (!isComplete || binding.declarations.some(({ isParameter }) => isParameter)) {
    return undefined;
  }
  return commonKind(values.map((value) => kindOf(value, script, [...seen, name])));
}

/** The one kind that they all have, leaving `nothing` aside. */
function commonKind(kinds: readonly (Kind | undefined)[]): Kind | undefined {
  const distinct = new Set(kinds.filter((kind) => kind !== 'nothing'));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** The text of a declared name includes its type, as in `url: string`. */
function annotatedKind(name: Node, script: Script): Kind | undefined {
  const annotation = /^[^:]+:\s*([^]+)/.exec(script.textOf(name))?.[1];
  if (annotation === undefined || name.type !== 'Identifier') {
    return undefined;
  }
  if (annotation === 'string') {
    return 'string';
  }
  const declarer = script.lookUp(annotation, name)?.declarations[0]?.node;
  if (declarer?.type === 'TSInterfaceDeclaration') {
    return 'object';
  }
  if (FUNCTION_TYPE.test(annotation)) {
    return 'function';
  }
  return OBJECT_TYPE.test(annotation) ? 'object' : undefined;
}

/** Unlike `kindOf`, this trusts no method's name. A model's `serialize` may give an object. */
export function isSurelyString(expression: Node, script: Script): boolean {
  const node = fixedValueOf(expression, script);
  if (node.type === 'CallExpression') {
    return script.textOf(node.callee) === 'JSON.stringify';
  }
  return SPELLED_TEXT.has(node.type) && kindOf(node, script) === 'string';
}

/** A variable that is asked about, by `typeof` or `isFunction`, holds more than one kind. */
export function isAskedItsKind(expression: Node, script: Script): boolean {
  const uses = script.bindingOf(expression)?.uses ?? [];
  return uses.some((use) => {
    const parent = script.parent(use);
    if (isCall(parent)) {
      return /^is[A-Z]/.test(lastName(parent.callee) ?? '');
    }
    return parent?.type === 'UnaryExpression';
  });
}

/** What a variable must be, going by what else is done with it. */
export function kindByUse(expression: Node, script: Script): Kind | undefined {
  const binding = expression.type === 'Identifier' ? script.bindingOf(expression) : undefined;
  if (!binding || binding.isReassigned || isAskedItsKind(expression, script)) {
    return undefined;
  }
  return commonKind(binding.uses.flatMap((use) => kindShownBy(use, script) ?? []));
}

/** `a()` shows a function, and `a.b = 1` shows an object. */
function kindShownBy(use: Node, script: Script): Kind | undefined {
  const parent = script.parent(use);
  if (parent?.type === 'CallExpression' && parent.callee === use) {
    return 'function';
  }
  if (parent?.type !== 'MemberExpression' || parent.object !== use) {
    return undefined;
  }
  const assignment = script.parent(parent);
  const isGivenProperty = assignment?.type === 'AssignmentExpression' && assignment.left === parent;
  return isGivenProperty ? 'object' : undefined;
}

/** Whether the script shows a way for it to be of that kind, such as a caller that passes one. */
export function mayBe(kind: Kind, expression: Node, script: Script): boolean {
  return possibleValues(expression, script).some((value) => kindOf(value, script) === kind);
}
