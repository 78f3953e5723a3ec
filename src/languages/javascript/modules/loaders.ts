// Calls that name a module by more than a plain `require("m")`.
import path from 'node:path';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { accessOf } from '../syntax/accesses';
import { isFunction } from '../syntax/kinds';
import { nameOf } from '../syntax/names';
import { withoutCasts } from '../syntax/operands';
import { plainText, termsOf } from '../syntax/values';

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

/** Like `require`, but it gives the real module or its mock, whichever the rest of the test uses. */
export const isJestRequire = (call: Node): boolean =>
  /^jest\.require(Actual|Mock)$/.test(calleeName(call));

export const isMockCall = (call: Node): boolean =>
  /^(jest|vi)\.(mock|doMock|unstable_mockModule)$/.test(calleeName(call));

/** The `jest.mock("m", factory)` whose factory returns this object. */
export function mockReturning(object: Node, file: SourceFile): Node | undefined {
  const factory = file.ancestor(object, isFunction);
  const call = factory && file.parent(factory);
  if (!factory || !call || !isMockCall(call)) {
    return undefined;
  }
  const holder = file.ancestor(object, (above) => withoutCasts(above) !== object);
  return holder === factory || holder?.type === 'ReturnStatement' ? call : undefined;
}

/** The operands of a sum, or the parts of a template in order. Its texts are strings. */
export function partsOfString(node: Node, file: SourceFile): (Node | string)[] {
  return termsOf(node)
    .flatMap((term): (Node | string)[] =>
      term.type === 'TemplateLiteral'
        ? term.quasis.flatMap(({ value }, at) => [
            value.cooked ?? value.raw,
            ...term.expressions.slice(at, at + 1),
          ])
        : [plainText(term, file) ?? term],
    )
    .filter((part) => part !== '');
}

const isText = (part: Node | string | undefined): part is string => typeof part === 'string';
const isOwnFolder = (part: Node | string | undefined): boolean =>
  typeof part === 'object' && nameOf(part) === '__dirname';

/** The path that an argument is sure to be. `__dirname + "/a"` and `path.join(__dirname, "a")` are `./a`. */
export function fixedPath(argument: Node, file: SourceFile): string | undefined {
  const plain = plainText(argument, file);
  if (plain !== undefined) {
    return plain;
  }
  if (argument.type !== 'CallExpression') {
    const [first, ...rest] = partsOfString(argument, file);
    if (!rest.every(isText)) {
      return undefined;
    }
    if (isText(first)) {
      return first + rest.join('');
    }
    return isOwnFolder(first) && rest[0]?.startsWith('/') ? `.${rest.join('')}` : undefined;
  }
  const [[first, ...rest], callee] = [argument.arguments, calleeName(argument)];
  if (callee === 'require.resolve') {
    return first && rest.length === 0 ? fixedPath(first, file) : undefined;
  }
  const segments = rest.map((segment) => plainText(segment, file));
  if (!isOwnFolder(first) || !segments.every(isText)) {
    return undefined;
  }
  const staysInFolder = !segments.some((segment) => path.isAbsolute(segment));
  const joins = /(^|\.)join$/.test(callee) || (/(^|\.)resolve$/.test(callee) && staysInFolder);
  return joins ? `./${path.posix.join('.', ...segments)}` : undefined;
}

/** Of the nodes that load a module, these load it as CommonJS does. */
export function isRequire({ type }: Node): boolean {
  return type === 'CallExpression' || type === 'TSExternalModuleReference';
}
