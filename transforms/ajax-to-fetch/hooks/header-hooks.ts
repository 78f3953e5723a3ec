// Tells whether a hook's function does no more than set headers, which the helper lets it do.
import type { Node, Script } from 'syngmod';
import { hasEvidentEffects } from '../code/effects';
import { ownUses } from '../code/handlers';
import { type FunctionNode, isCall, isFunction, lastName, takerOf } from '../code/nodes';
import { fixedValueOf } from '../code/possible-values';

type HookKind = 'beforeSend' | 'prefilter';

/** The uses of what a hook is given. */
interface ArgumentUses {
  readonly xhr: readonly Node[];
  readonly settings: readonly Node[];
  readonly others: readonly Node[];
}

/** Matches `settings.type.toUpperCase` and `/^get$/i.test(settings.type)`. */
const IGNORES_CASE = /\.to(Upper|Lower)Case$|^\/.*\/i\.test\(/;

/** The helper gives a hook an xhr with only `setRequestHeader`, and only a few settings. */
export function onlySetsHeaders(hook: Node, kind: HookKind, script: Script): boolean {
  const owner = fixedValueOf(hook, script);
  if (!isFunction(owner) || !owner.body || !isPlainFunction(owner)) {
    return false;
  }
  const { xhr, settings, others } = argumentUsesIn(owner, kind, script);
  const setsHeader = (use: Node): boolean =>
    lastName(takerOf(use, script) ?? use) === 'setRequestHeader';
  const needsOnlyWhatIsOffered =
    others.length === 0 &&
    xhr.every(setsHeader) &&
    settings.every((use) => isOffered(takerOf(use, script), kind, script));
  return needsOnlyWhatIsOffered && isHeaderCode(owner.body, owner, script);
}

/** Whether the function runs at once, and reaches each argument only by a name. */
function isPlainFunction(owner: FunctionNode): boolean {
  if (owner.async || owner.generator || ownUses('arguments', owner).length > 0) {
    return false;
  }
  return owner.params.every(({ type }) => type === 'Identifier');
}

/** jQuery calls `settings.beforeSend(xhr, settings)`, and `prefilter(settings, given, xhr)`. */
function argumentUsesIn(owner: FunctionNode, kind: HookKind, script: Script): ArgumentUses {
  const [first = [], second = [], third = []] = owner.params.map(
    (parameter) => script.bindingOf(parameter)?.uses ?? [],
  );
  const self = ownUses('this', owner);
  if (kind === 'beforeSend') {
    return { xhr: first, settings: [...second, ...self], others: third };
  }
  return { xhr: third, settings: first, others: [...second, ...self] };
}

/** Whether the helper's settings have the member, with the value that jQuery would give it. */
function isOffered(member: Node | undefined, kind: HookKind, script: Script): boolean {
  if (member?.type !== 'MemberExpression') {
    return false;
  }
  switch (lastName(member)) {
    case 'url':
    case 'crossDomain':
      return true;
    case 'headers':
      return kind === 'prefilter';
    case 'type':
      // jQuery gives a prefilter the method as the call spelled it, and the helper in upper case.
      return kind === 'beforeSend' || isReadWithoutCase(member, script);
    default:
      return false;
  }
}

function isReadWithoutCase(value: Node, script: Script): boolean {
  const taker = takerOf(value, script);
  return taker !== undefined && IGNORES_CASE.test(script.textOf(taker));
}

/** Whether the code does nothing but choose headers and set them. */
function isHeaderCode(code: Node, owner: FunctionNode, script: Script): boolean {
  const isHeaderPart = (part: Node | null): boolean =>
    part === null || isHeaderCode(part, owner, script);
  const isPure = (part: Node | null): boolean => part === null || !hasEvidentEffects(part, script);
  switch (code.type) {
    case 'BlockStatement':
      return code.body.every(isHeaderPart);
    case 'IfStatement':
      return isPure(code.test) && isHeaderPart(code.consequent) && isHeaderPart(code.alternate);
    case 'VariableDeclaration':
      return code.declarations.every(({ init }) => isPure(init));
    case 'ReturnStatement':
      // A `beforeSend` that gives false cancels the request.
      return code.argument === null || (isCall(code.argument) && isHeaderPart(code.argument));
    case 'ExpressionStatement':
      return isHeaderPart(code.expression);
    case 'LogicalExpression':
      return code !== owner.body && isPure(code.left) && isHeaderPart(code.right);
    case 'CallExpression':
      return lastName(code.callee) === 'setRequestHeader' && code.arguments.every(isPure);
    case 'AssignmentExpression':
      return code !== owner.body && isHeadersOf(code.left, owner, script) && isPure(code.right);
    default:
      return false;
  }
}

/** Whether the target is a prefilter's `settings.headers`, or a member of it. */
function isHeadersOf(target: Node, { params: [settings] }: FunctionNode, script: Script): boolean {
  const start = /^[\w$]+\.headers\b/.exec(script.textOf(target))?.[0];
  return settings?.type === 'Identifier' && start === `${settings.name}.headers`;
}
