// What the forms for the nodes of Python and of Rust have in common.
import type { Grammar } from '../../core/grammar/syntax/grammar';
import type { Form } from '../../core/query/forms';
import { bySourceOrder } from '../../core/text/range';
import { isComment, type Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import type { FormBuilder, FormsOfNodes, MaybeForm } from './form-builder';

export abstract class GrammarForms implements FormsOfNodes {
  protected abstract readonly grammar: Grammar;

  /** `describe` gives the form for a child. */
  constructor(
    protected readonly file: SourceFile,
    protected readonly build: FormBuilder,
    protected readonly describe: (node: Node) => Form,
  ) {}

  /** For a node that is no comment, no name and no item with a key. */
  protected abstract byOwnSelector(node: Node): MaybeForm;

  bySelector(node: Node): MaybeForm {
    const { build, grammar } = this;
    if (isComment(node)) {
      return build.list('comment', build.string(node.value.trim()));
    }
    if (grammar.nameOf(node) !== undefined) {
      const name = this.name(node);
      return name?.kind === 'symbol' ? name : build.list('id', name);
    }
    const key = grammar.keyOf(node);
    if (key) {
      return build.list('prop', this.key(key), this.optional(grammar.valueOf(node)));
    }
    return this.import(node) ?? this.byOwnSelector(node);
  }

  byChildren(node: Node): MaybeForm {
    const { build, file } = this;
    const children = file.shape.childrenOf(node).sort(bySourceOrder);
    const text = this.grammar.isLiteral(node)
      ? build.list(':text', build.string(file.slice(node)))
      : undefined;
    return build.all([build.kindOf(node), text, ...this.holding(children)]);
  }

  protected key(key: Node): MaybeForm {
    return this.name(key);
  }

  protected name(node: Node | undefined): MaybeForm {
    return this.build.name(node && this.grammar.nameOf(node));
  }

  protected optional(node: Node | undefined): MaybeForm {
    return node && this.describe(node);
  }

  protected operation(
    head: 'bin' | 'unary',
    operator: string,
    ...operands: (Node | undefined)[]
  ): Form {
    const { build } = this;
    const name = operator.includes(' ') ? build.string(operator) : build.symbol(operator);
    return build.list(head, name, ...operands.map((operand) => this.optional(operand)));
  }

  protected return(value: Node | undefined): Form {
    const { build } = this;
    return build.list('return', this.optional(value) ?? build.list(':not', build.anyNode()));
  }

  /** The operands that describe a whole list, in order. */
  protected wholeList(items: readonly Node[], kind: 'arg' | 'el' | 'prop'): Form[] {
    return items.length === 0 ? [this.build.none(kind)] : items.map(this.describe);
  }

  /** The form, and a `(:has …)` for each of the parts. */
  protected withParts(form: Form, parts: readonly Node[]): MaybeForm {
    return this.build.all([form, ...this.holding(parts)]);
  }

  private holding(nodes: readonly Node[]): Form[] {
    return nodes.map((node) =>
      this.build.list(':has', this.describe(this.grammar.expressionOf(node) ?? node)),
    );
  }

  private import(node: Node): MaybeForm {
    const { build } = this;
    const { itemsOf, joinPath } = this.grammar.imports;
    const forms = itemsOf(node).map(({ path, nameNode }) => {
      const hasName = nameNode !== undefined && path.length > 1;
      const module = build.string(joinPath(hasName ? path.slice(0, -1) : path));
      return build.list('import', module, hasName ? build.name(path.at(-1)) : undefined);
    });
    return build.all(forms);
  }
}
