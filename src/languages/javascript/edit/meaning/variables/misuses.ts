// Not every function can be used with `new`, and a class cannot be used without.
import type { Node, NodeOf } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isAsyncOrGenerator, isClass, isFunction, isMethod } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';

type Role = 'constructor' | 'function';

/** What an expression has to be, by the place that it stands in. */
export function roleOf(use: Node, file: SourceFile): Role | undefined {
  const seat = file.seatOf(use);
  if (!seat) {
    return undefined;
  }
  const { parent, key, index } = seat;
  switch (parent.type) {
    case 'NewExpression':
      return key === 'callee' ? 'constructor' : undefined;
    case 'ClassDeclaration':
    case 'ClassExpression':
      return key === 'superClass' ? 'constructor' : undefined;
    case 'BinaryExpression':
      return parent.operator === 'instanceof' && key === 'right' ? 'constructor' : undefined;
    case 'CallExpression': {
      if (key === 'callee') {
        return 'function';
      }
      const isConstructed = index === 0 && file.slice(parent.callee) === 'Reflect.construct';
      return isConstructed ? 'constructor' : undefined;
    }
    case 'MemberExpression':
      return key === 'object' && !parent.computed ? roleOfObject(parent, file) : undefined;
    default:
      return undefined;
  }
}

/** What the `P` of `P.prototype.run` or of `P.call(this)` has to be. */
function roleOfObject(access: NodeOf<'MemberExpression'>, file: SourceFile): Role | undefined {
  const keyOfAccess = file.seatOf(access)?.key;
  switch (nameOf(access.property)) {
    case 'prototype':
      return keyOfAccess === 'object' ? 'constructor' : undefined;
    case 'call':
    case 'apply':
      return keyOfAccess === 'callee' ? 'function' : undefined;
    default:
      return undefined;
  }
}

/** What is wrong, in words, if `use` stands for `value`. The two may be in different scripts. */
export function misuseOf(
  use: Node,
  fileOfUse: SourceFile,
  value: Node,
  file: SourceFile,
): string | undefined {
  const role = roleOf(use, fileOfUse);
  if (role === 'constructor' && isFunction(value) && !isConstructor(value, file)) {
    return 'is used as a constructor, and would no longer be one';
  }
  if (role === 'function' && isClass(value)) {
    return 'is called without `new`, and would be a class';
  }
  return undefined;
}

function isConstructor(value: Node, file: SourceFile): boolean {
  const parent = file.parent(value);
  if (value.type === 'ArrowFunctionExpression' || (parent && isMethod(parent))) {
    return false;
  }
  return !isAsyncOrGenerator(value);
}
