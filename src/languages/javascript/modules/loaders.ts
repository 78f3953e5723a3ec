// The calls that load or mock a module.
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { accessOf } from '../syntax/accesses';
import { isFunction } from '../syntax/kinds';
import { nameOf } from '../syntax/names';
import { withoutCasts } from '../syntax/operands';

/** `a.b` for the call `a.b(…)`, and `f` for `f(…)`. */
export function calleeName(call: Node): string {
  if (call.type !== 'CallExpression') {
    return '';
  }
  const method = accessOf(call.callee);
  return method
    ? `${nameOf(method.object) ?? ''}.${nameOf(method.property) ?? ''}`
    : (nameOf(call.callee) ?? '');
}

/** These are like `require`, but choose between the real module and its mock. */
export function isJestRequire(call: Node): boolean {
  return /^jest\.require(Actual|Mock)$/.test(calleeName(call));
}

export function isMockCall(call: Node): boolean {
  return /^(jest|vi)\.(mock|doMock|unstable_mockModule)$/.test(calleeName(call));
}

/** The `jest.mock("m", factory)` whose factory returns this object. */
export function mockReturning(object: Node, file: SourceFile): Node | undefined {
  const factory = file.ancestor(object, isFunction);
  const call = factory && file.parent(factory);
  if (!factory || !call || !isMockCall(call)) {
    return undefined;
  }
  const parent = file.ancestor(object, (above) => withoutCasts(above) !== object);
  const isReturned = parent === factory || parent?.type === 'ReturnStatement';
  return isReturned ? call : undefined;
}

/** Of the nodes that load a module, these load it as CommonJS does. */
export function isRequire({ type }: Node): boolean {
  return type === 'CallExpression' || type === 'TSExternalModuleReference';
}
