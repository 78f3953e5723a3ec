// What can be told about an expression without running it.
import { someNode, withoutCasts, type Binding, type Node, type Script } from 'syngmod';
import { valuesOfMember } from './members';
import { isCall, isFunction, lastName } from './nodes';
import { assignedValues, fixedValueOf, possibleValues } from './possible-values';

export type Kind = 'string' | 'function' | 'object' | 'nothing';

const STRING_CALL =
  /^(stringify|serialize|param|join|toString|replace|replaceAll|trim|toLowerCase|toUpperCase|attr|getAttribute|String|encodeURI(Component)?)$/;
const OBJECT_CALL = /^(serializeArray|extend|assign|fromEntries)$/;
const FUNCTION_CALL = /^(bind|proxy)$/;

/** The value of a literal, or of a `const` that holds one. */
export function constantOf(expression: Node, script: Script): { value: unknown } | undefined {
  const use = withoutCasts(expression);
  const declarator =
    use.type === 'Identifier' ? script.bindingOf(use)?.declarations[0]?.node : undefined;
  const statement = declarator && script.parent(declarator);
  const init =
    declarator?.type === 'VariableDeclarator' &&
    declarator.id.type === 'Identifier' &&
    declarator.init;
  const isConst = statement?.type === 'VariableDeclaration' && statement.kind === 'const';
  const node = isConst && init ? withoutCasts(init) : use;
  if (node.type === 'Literal') {
    return 'regex' in node ? undefined : { value: node.value };
  }
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return { value: node.quasis[0]?.value.cooked };
  }
  if (node.type === 'UnaryExpression' && node.argument.type === 'Literal') {
    if (node.operator === '!') {
      return { value: !node.argument.value };
    }
    if (node.operator === 'void') {
      return { value: undefined };
    }
  }
  const isUndefined =
    node.type === 'Identifier' && node.name === 'undefined' && !script.bindingOf(node);
  return isUndefined ? { value: undefined } : undefined;
}

/** Nothing, where the code does not show it. What other code can change is never `nothing`, however it starts. */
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
    return typeof constant.value === 'string'
      ? 'string'
      : constant.value == null
        ? 'nothing'
        : undefined;
  }
  if (isFunction(node)) {
    return 'function';
  }
  const kinds = (nodes: readonly Node[]): (Kind | undefined)[] =>
    nodes.map((each) => kindOf(each, script, [...seen, node]));
  switch (node.type) {
    case 'TemplateLiteral':
      return 'string';
    case 'ObjectExpression':
    case 'ArrayExpression':
    case 'NewExpression':
      return 'object';
    case 'BinaryExpression':
      return node.operator === '+' && kinds([node.left, node.right]).includes('string')
        ? 'string'
        : undefined;
    case 'ConditionalExpression':
      return commonKind(kinds([node.consequent, node.alternate]));
    case 'LogicalExpression':
      return commonKind(kinds([node.left, node.right]));
    case 'CallExpression': {
      const name = lastName(node.callee) ?? '';
      if (STRING_CALL.test(name)) {
        return 'string';
      }
      return OBJECT_CALL.test(name) ? 'object' : FUNCTION_CALL.test(name) ? 'function' : undefined;
    }
    case 'MemberExpression': {
      const first = script.valueOf(node);
      return first === node
        ? undefined
        : commonKind(kinds([first, ...valuesOfMember(node, script)]));
    }
    case 'Identifier': {
      const binding = script.bindingOf(node);
      const name = binding?.declarations[0]?.name;
      if (!binding || !name || seen.includes(name)) {
        return undefined;
      }
      const { values, isComplete } = assignedValues(binding, script);
      const isShown = isComplete && !binding.declarations.some(({ isParameter }) => isParameter);
      const kindsShown = isShown
        ? values.map((value) => kindOf(value, script, [...seen, name]))
        : [];
      return annotatedKind(binding, script) ?? commonKind(kindsShown);
    }
    default:
      return undefined;
  }
}

/** Unlike `kindOf`, it does not go by the name of a method: a model's `serialize` may give an object. */
export function isSurelyString(expression: Node, script: Script): boolean {
  const node = fixedValueOf(expression, script);
  if (node.type === 'CallExpression') {
    return script.textOf(node.callee) === 'JSON.stringify';
  }
  return (
    /^(Literal|TemplateLiteral|BinaryExpression)$/.test(node.type) &&
    kindOf(node, script) === 'string'
  );
}

function commonKind(kinds: readonly (Kind | undefined)[]): Kind | undefined {
  const distinct = new Set(kinds.filter((kind) => kind !== 'nothing'));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function annotatedKind({ declarations: [declaration] }: Binding, script: Script): Kind | undefined {
  const annotation = declaration && /^[^:]+:\s*([^]+)/.exec(script.textOf(declaration.name))?.[1];
  if (annotation === undefined || declaration?.name.type !== 'Identifier') {
    return undefined;
  }
  if (annotation === 'string') {
    return 'string';
  }
  if (
    script.lookUp(annotation, declaration.name)?.declarations[0]?.node.type ===
    'TSInterfaceDeclaration'
  ) {
    return 'object';
  }
  if (/^(\([^]*\)\s*=>|Function$)/.test(annotation)) {
    return 'function';
  }
  return /^(\{[^|]*\}|object|Record<[^|]*>)$/.test(annotation) ? 'object' : undefined;
}

/** A function that asks what it was given, by `typeof` or `isFunction`, takes more than one kind. */
export function isAskedItsKind(expression: Node, script: Script): boolean {
  return (script.bindingOf(expression)?.uses ?? []).some((use) => {
    const parent = script.parent(use);
    return (
      parent?.type === 'UnaryExpression' ||
      (isCall(parent) && /^is[A-Z]/.test(lastName(parent.callee) ?? ''))
    );
  });
}

/** What a variable must be, going by what else is done with it: it is called, or it is given properties. */
export function kindByUse(expression: Node, script: Script): Kind | undefined {
  const binding = expression.type === 'Identifier' ? script.bindingOf(expression) : undefined;
  const uses =
    binding && !binding.isReassigned && !isAskedItsKind(expression, script) ? binding.uses : [];
  const holders = uses.map((use) => ({ use, parent: script.parent(use) }));
  return commonKind(
    holders.flatMap(({ use, parent }): Kind[] => {
      if (parent?.type === 'CallExpression' && parent.callee === use) {
        return ['function'];
      }
      const holder =
        parent?.type === 'MemberExpression' && parent.object === use
          ? script.parent(parent)
          : undefined;
      return holder?.type === 'AssignmentExpression' && holder.left === parent ? ['object'] : [];
    }),
  );
}

/** Whether the script shows a way for it to be of that kind: a caller passes one, or it is assigned one. */
export function mayBe(kind: Kind, expression: Node, script: Script): boolean {
  return possibleValues(expression, script).some((value) => kindOf(value, script) === kind);
}

/** Whether it may be written twice: a name, `this`, a literal, or a property path from one. */
export function isRepeatable(expression: Node): boolean {
  const node = withoutCasts(expression);
  if (node.type === 'MemberExpression') {
    return isRepeatable(node.object) && isRepeatable(node.property);
  }
  return /^(Identifier|ThisExpression|Literal)$/.test(node.type);
}

/** Looks through what runs now, and not into functions. */
export function runsSomething(expression: Node, passes: (node: Node) => boolean): boolean {
  return someNode(expression, passes, (node) => !isFunction(node));
}
