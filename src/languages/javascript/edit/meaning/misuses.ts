// Not every function can be used with `new`, and a class cannot be used without.
import { field, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isFunction, isMethod } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';

type Need = 'constructor' | 'function';

/** What an expression has to be, by the place that it stands in. */
export function needOf(use: Node, file: SourceFile): Need | undefined {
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
    case 'CallExpression':
      if (key === 'callee') {
        return 'function';
      }
      return index === 0 && file.slice(parent.callee) === 'Reflect.construct'
        ? 'constructor'
        : undefined;
    case 'MemberExpression':
      return key === 'object' && !parent.computed
        ? needOfOwner(nameOf(parent.property), file.seatOf(parent)?.key)
        : undefined;
    default:
      return undefined;
  }
}

/** For `P.prototype.run` and `P.call(this)`. */
function needOfOwner(
  property: string | undefined,
  keyOfAccess: string | undefined,
): Need | undefined {
  if (property === 'prototype' && keyOfAccess === 'object') {
    return 'constructor';
  }
  return (property === 'call' || property === 'apply') && keyOfAccess === 'callee'
    ? 'function'
    : undefined;
}

/** What is wrong, in words, if `use` stands for `value`. The two may be in different scripts. */
export function misuseOf(
  use: Node,
  fileOfUse: SourceFile,
  value: Node,
  file: SourceFile,
): string | undefined {
  const need = needOf(use, fileOfUse);
  if (need === 'constructor' && isFunction(value) && !isConstructor(value, file)) {
    return 'is used as a constructor, and would no longer be one';
  }
  const isClass = value.type === 'ClassDeclaration' || value.type === 'ClassExpression';
  return need === 'function' && isClass
    ? 'is called without `new`, and would be a class'
    : undefined;
}

function isConstructor(value: Node, file: SourceFile): boolean {
  const parent = file.parent(value);
  const isPlain = field(value, 'async') !== true && field(value, 'generator') !== true;
  return isPlain && value.type !== 'ArrowFunctionExpression' && !(parent && isMethod(parent));
}
