// The form that should select each type of Rust's nodes.
import type { Grammar } from '../../core/grammar/syntax/grammar';
import type { Form } from '../../core/query/forms';
import type { Node } from '../../core/tree/nodes';
import { RUST_GRAMMAR } from '../../languages/rust/grammar';
import { namesInRustPath } from '../../languages/rust/syntax/imports';
import { childOfType, rustNameOf } from '../../languages/rust/syntax/kinds';
import { childrenIn, rust, type RustNode } from '../../languages/rust/syntax/nodes';
import { literalValueOf, numberValueOf } from '../../languages/rust/syntax/strings';
import type { MaybeForm } from './form-builder';
import { GrammarForms } from './grammar-forms';

export class RustForms extends GrammarForms {
  protected readonly grammar: Grammar = RUST_GRAMMAR;

  protected byOwnSelector(node: Node): MaybeForm {
    return this.value(rust(node)) ?? this.expression(rust(node)) ?? this.item(rust(node));
  }

  private value(node: RustNode): MaybeForm {
    const { build } = this;
    switch (node.type) {
      case 'string_literal':
      case 'raw_string_literal':
        return build.string(literalValueOf(node));
      case 'integer_literal':
      case 'float_literal':
        return build.number(numberValueOf(node) ?? NaN);
      case 'boolean_literal':
        return build.symbol(node.text);
      case 'scoped_identifier':
      case 'scoped_type_identifier': {
        const path = namesInRustPath(node)?.map(rustNameOf).join('::');
        return path === undefined ? undefined : build.symbol(path);
      }
      case 'array_expression':
        return build.list('arr', ...this.wholeList(node.children, 'el'));
      case 'struct_expression': {
        const fields = this.wholeList(childrenIn(node.body), 'prop');
        return this.withParts(build.list('obj', ...fields), node.name ? [node.name] : []);
      }
      default:
        return undefined;
    }
  }

  private expression(node: RustNode): MaybeForm {
    const { build } = this;
    const listed = (): Form[] => this.wholeList(childrenIn(node.arguments), 'arg');
    switch (node.type) {
      case 'call_expression':
        return build.list('call', this.optional(node.function), ...listed());
      case 'macro_invocation':
        return build.list('macro', this.optional(node.macro), ...listed());
      case 'field_expression':
        return build.list('mem', this.optional(node.field), this.optional(node.value));
      case 'binary_expression':
        return this.operation('bin', node.text, node.left, node.right);
      case 'unary_expression':
        return this.operation('unary', node.text, node.children[0]);
      case 'reference_expression':
        return this.operation(
          'unary',
          childOfType(node, 'mutable_specifier') ? '&mut' : '&',
          node.value,
        );
      case 'assignment_expression':
        return build.list('assign', this.optional(node.left), this.optional(node.right));
      case 'await_expression':
        return build.list('await', this.optional(node.children[0]));
      case 'return_expression':
        return this.return(node.children[0]);
      case 'if_expression':
        return this.withParts(
          build.list('if', this.optional(node.condition)),
          childrenIn(node.consequence),
        );
      default:
        return undefined;
    }
  }

  private item(node: RustNode): MaybeForm {
    const { build } = this;
    const named = (head: string): MaybeForm =>
      this.withParts(build.list(head, this.name(node.name)), childrenIn(node.body));
    switch (node.type) {
      case 'let_declaration':
      case 'const_item':
      case 'static_item':
        return build.list(
          'var',
          this.optional(node.pattern ?? node.name),
          this.optional(node.value),
        );
      case 'function_item':
        return named('fun');
      case 'struct_item':
        return named('struct');
      case 'enum_item':
        return named('enum');
      case 'mod_item':
        return named('mod');
      case 'impl_item':
        return build.list('impl', this.optional(node.of_type), this.optional(node.trait));
      default:
        return undefined;
    }
  }
}
