// The form that should select each type of Python's nodes.
import type { Grammar } from '../../core/grammar/syntax/grammar';
import { childAt, type Node } from '../../core/tree/nodes';
import { PYTHON_GRAMMAR } from '../../languages/python/grammar';
import { isUnpacking } from '../../languages/python/syntax/kinds';
import type { PythonNodeOf } from '../../languages/python/syntax/nodes';
import type { MaybeForm } from './form-builder';
import { GrammarForms } from './grammar-forms';

export class PythonForms extends GrammarForms {
  protected readonly grammar: Grammar = PYTHON_GRAMMAR;

  protected byOwnSelector(node: Node): MaybeForm {
    if (node.type !== 'arg' && isUnpacking(node)) {
      return this.build.list('spread', this.optional(childAt(node, 'value')));
    }
    return this.expression(node) ?? this.statement(node);
  }

  protected override key(key: Node): MaybeForm {
    const isWritten = key.type === 'PlainName' || key.type === 'Constant';
    return isWritten ? this.describe(key) : this.build.list('comp', this.describe(key));
  }

  private expression(node: Node): MaybeForm {
    const { build, describe } = this;
    switch (node.type) {
      case 'Constant':
        return this.constant(node);
      case 'Call':
        return build.list('call', describe(node.func), ...this.wholeList(node.call_args, 'arg'));
      case 'Attribute':
        return build.list('mem', this.name(node.attr), describe(node.value));
      case 'Subscript':
        return build.list('mem', build.list('comp', describe(node.slice)), describe(node.value));
      case 'List':
        return build.list('arr', ...this.wholeList(node.elts, 'el'));
      case 'Dict':
        return build.list('obj', ...this.wholeList(node.entries, 'prop'));
      case 'BinOp':
      case 'BoolOp':
        return this.operation('bin', node.operator, node.left, node.right);
      case 'Compare':
        return this.operation('bin', node.operator, node.left, node.comparators[0]);
      case 'UnaryOp':
        return this.operation('unary', node.operator, node.operand);
      case 'Await':
        return build.list('await', describe(node.value));
      default:
        return undefined;
    }
  }

  private statement(node: Node): MaybeForm {
    const { build, describe } = this;
    switch (node.type) {
      case 'Assign':
        return build.list('assign', this.optional(node.targets[0]), describe(node.value));
      case 'Return':
        return this.return(node.value);
      case 'If':
        return this.withParts(build.list('if', describe(node.test)), [
          ...node.body,
          ...node.orelse,
        ]);
      case 'FunctionDef':
      case 'AsyncFunctionDef':
        return this.withParts(build.list('fun', this.name(node.name)), [
          ...node.decorator_list,
          ...node.body,
        ]);
      case 'ClassDef':
        return this.withParts(build.list('class', this.name(node.name)), [
          ...node.decorator_list,
          ...node.call_args,
          ...node.body,
        ]);
      case 'decorator':
        return build.list('decorator', describe(node.value));
      default:
        return undefined;
    }
  }

  private constant({ kind, value }: PythonNodeOf<'Constant'>): MaybeForm {
    const { build } = this;
    if (kind === 'int' || kind === 'float') {
      return build.number(Number(value));
    }
    if (kind === 'keyword') {
      return build.symbol(value);
    }
    return kind === 'str' ? build.string(value) : undefined;
  }
}
