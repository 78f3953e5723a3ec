// The form that should select each type of JavaScript's nodes.
import type { Form } from '../../core/query/forms';
import { bySourceOrder } from '../../core/text/range';
import {
  childAt,
  field,
  isComment,
  type Node,
  type NodeOf,
  type NodeType,
} from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { importedName, keyName } from '../../languages/javascript/syntax/accesses';
import { isFunction, isMethod, isSpread } from '../../languages/javascript/syntax/kinds';
import { type ListKind, listOf } from '../../languages/javascript/syntax/lists';
import { nameOf } from '../../languages/javascript/syntax/names';
import { stringValue, templateText } from '../../languages/javascript/syntax/values';
import { childrenOf } from '../../languages/javascript/syntax/walk';
import { FormBuilder, type FormsOfNodes, type MaybeForm } from './form-builder';

/** Nodes that only group others, and are passed over for what is in them. */
const GROUPING_TYPES: ReadonlySet<NodeType> = new Set<NodeType>([
  'ExpressionStatement',
  'BlockStatement',
  'ClassBody',
  'TSTypeAnnotation',
  'TSInterfaceBody',
]);

export class NodeForms implements FormsOfNodes {
  /** `describe` gives the form for a child. */
  constructor(
    private readonly file: SourceFile,
    private readonly build: FormBuilder,
    private readonly describe: (node: Node) => Form,
  ) {}

  bySelector(node: Node): MaybeForm {
    if (isComment(node)) {
      return this.build.list('comment', this.build.string(node.value.trim()));
    }
    if (isSpread(node)) {
      return this.build.list('spread', this.optional(childAt(node, 'argument')));
    }
    if (isFunction(node) || node.type === 'MethodDefinition') {
      return this.function(node);
    }
    return this.value(node) ?? this.operation(node) ?? this.statement(node);
  }

  byChildren(node: Node): MaybeForm {
    const { build } = this;
    const children = this.holding(childrenOf(node).sort(bySourceOrder));
    const isLiteral = node.type === 'Literal';
    const text = isLiteral ? build.list(':text', build.string(this.file.slice(node))) : undefined;
    return build.all([build.kindOf(node), text, ...children]);
  }

  private value(node: Node): MaybeForm {
    const { build } = this;
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
      case 'PrivateIdentifier': {
        const name = build.name(nameOf(node));
        return name?.kind === 'symbol' ? name : build.list('id', name);
      }
      case 'ThisExpression':
      case 'Super':
        return build.symbol(this.file.slice(node));
      case 'Literal':
        return this.literal(node);
      case 'TemplateLiteral':
        return this.template(templateText(node), node.expressions);
      case 'TaggedTemplateExpression':
        return this.template(templateText(node), [node.tag, ...node.quasi.expressions]);
      case 'ArrayExpression':
      case 'ArrayPattern':
        return build.list('arr', ...this.wholeList(node, 'el'));
      case 'ObjectExpression':
      case 'ObjectPattern': {
        const properties = listOf(node, 'prop').items.map(this.describe);
        const operands = properties.length > 0 ? properties : [build.none('prop')];
        return build.list('obj', ...operands);
      }
      case 'Property': {
        const key = this.key(node, node.key);
        const value = isMethod(node) ? this.function(node.value) : this.describe(node.value);
        return build.list('prop', key, value);
      }
      case 'JSXElement':
      case 'JSXFragment':
        return this.element(node);
      case 'JSXAttribute': {
        const value = node.value && withoutBraces(node.value);
        return build.list('attr', build.name(nameOf(node.name)), this.optional(value));
      }
      default:
        return undefined;
    }
  }

  private operation(node: Node): MaybeForm {
    const { build, describe } = this;
    switch (node.type) {
      case 'CallExpression':
        return build.list('call', describe(node.callee), ...this.wholeList(node, 'arg'));
      case 'NewExpression':
        return build.list('of', describe(node.callee), ...this.wholeList(node, 'arg'));
      case 'ImportExpression':
        return build.list('call', build.symbol('import'), ...this.wholeList(node, 'arg'));
      case 'MemberExpression':
      case 'JSXMemberExpression':
        return build.list('mem', this.key(node, node.property), describe(node.object));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return build.list(
          'bin',
          build.symbol(node.operator),
          describe(node.left),
          describe(node.right),
        );
      case 'UnaryExpression':
      case 'UpdateExpression':
        return this.unary(node.operator, node.argument);
      case 'AssignmentExpression':
        return this.assignment(node);
      case 'AwaitExpression':
        return build.list('await', describe(node.argument));
      default:
        return undefined;
    }
  }

  private statement(node: Node): MaybeForm {
    const { build, describe } = this;
    switch (node.type) {
      case 'VariableDeclaration': {
        const kind = build.symbol(node.kind.replace('await ', ''));
        const declarators = node.declarations.map(({ id, init }) =>
          build.list('var', describe(id), this.optional(init), kind),
        );
        return build.all(declarators);
      }
      case 'ReturnStatement': {
        const value = this.optional(node.argument) ?? build.list(':not', build.anyNode());
        return build.list('return', value);
      }
      case 'ThrowStatement':
        return build.list('throw', describe(node.argument));
      case 'IfStatement': {
        const test = describe(node.test);
        const consequent = this.branch(node.consequent);
        const alternate = node.alternate ? this.branch(node.alternate) : undefined;
        return build.list('if', test, consequent, alternate);
      }
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const head = build.list('class', build.name(node.id?.name), this.optional(node.superClass));
        return build.all([head, ...this.holding([node.body])]);
      }
      case 'ImportDeclaration':
        return this.import(node);
      case 'ExportDefaultDeclaration':
        return build.list('export', build.symbol('default'), describe(node.declaration));
      case 'ExportAllDeclaration': {
        const name = node.exported ? keyName(node.exported, false) : '*';
        return build.list('export', build.name(name), describe(node.source));
      }
      case 'ExportNamedDeclaration':
        return this.namedExport(node);
      default:
        return undefined;
    }
  }

  private literal(node: NodeOf<'Literal'>): MaybeForm {
    const { build } = this;
    if ('regex' in node) {
      return build.list('regex', build.string(node.regex.pattern));
    }
    if (typeof node.value === 'number') {
      return build.number(node.value);
    }
    if ('bigint' in node) {
      return undefined;
    }
    return build.string(stringValue(node, this.file)) ?? build.symbol(String(node.value));
  }

  private template(text: string | undefined, expressions: readonly Node[]): MaybeForm {
    const { build } = this;
    return build.all([build.list('tpl*', build.string(text)), ...this.holding(expressions)]);
  }

  private element(node: NodeOf<'JSXElement' | 'JSXFragment'>): Form {
    const { build } = this;
    let name = build.symbol('<>');
    if (node.type === 'JSXElement') {
      const tag = node.openingElement.name;
      name = build.name(nameOf(tag)) ?? this.describe(tag);
    }
    const attributes = build.all(listOf(node, 'attr').items.map(this.describe));
    return build.list('jsx', name, attributes, this.eachByPosition(node, 'child'));
  }

  /** `node` is a function, or a method that holds one as its value. */
  private function(node: Node): MaybeForm {
    const { build } = this;
    const inner = isFunction(node) ? node : (childAt(node, 'value') ?? node);
    const key = childAt(node, 'key') ?? childAt(node, 'id');
    const traits = ['async', 'generator'].filter((trait) => field(inner, trait) === true);
    if (inner.type === 'ArrowFunctionExpression') {
      traits.push('arrow');
    }
    const parameters = this.eachByPosition(inner, 'arg') ?? build.none('arg');
    const traitTests = build.all(traits.map((trait) => build.list('is', build.symbol(trait))));
    const head = build.list('fun', key && this.key(node, key), parameters, traitTests);
    return build.all([head, ...this.holding([childAt(inner, 'body')])]);
  }

  /** `-1` is a number to a query, and `-0` is not. */
  private unary(operator: string, argument: Node): Form {
    const { build } = this;
    const value = argument.type === 'Literal' ? argument.value : undefined;
    const isNegative = operator === '-' && typeof value === 'number' && value !== 0;
    const negative = isNegative ? build.number(-value) : undefined;
    return negative ?? build.list('unary', build.symbol(operator), this.describe(argument));
  }

  /** `assign` passes any operator, so one such as `+=` is looked for in the text. */
  private assignment({ left, operator, right }: NodeOf<'AssignmentExpression'>): MaybeForm {
    const { build } = this;
    const form = build.list('assign', this.describe(left), this.describe(right));
    if (operator === '=') {
      return form;
    }
    const escaped = operator.replace(/[^=<>&%-]/g, '\\$&');
    return build.all([form, build.list(':text', build.pattern(escaped))]);
  }

  /** A block of one statement is described by that statement, and that by its expression. */
  private branch(body: Node): Form {
    const statements = body.type === 'BlockStatement' ? body.body : [];
    const only = statements.length === 1 ? (statements[0] as Node) : body;
    return this.describe(only.type === 'ExpressionStatement' ? only.expression : only);
  }

  private import({ specifiers, source }: NodeOf<'ImportDeclaration'>): MaybeForm {
    const { build } = this;
    const module = build.string(source.value);
    if (specifiers.length === 0) {
      return build.list('import', module);
    }
    const names = specifiers.map(importedName);
    const operands = names.map((name) => (name === '*' ? build.symbol(name) : build.name(name)));
    return build.all(operands.map((operand) => build.list('import', module, operand)));
  }

  private namedExport(node: NodeOf<'ExportNamedDeclaration'>): MaybeForm {
    const { build } = this;
    if (node.declaration) {
      return build.list('export', undefined, this.describe(node.declaration));
    }
    const names = node.specifiers.map(({ exported }) => build.name(keyName(exported, false)));
    return build.all(names.map((name) => build.list('export', name, this.optional(node.source))));
  }

  private optional(node: Node | null | undefined): MaybeForm {
    return node ? this.describe(node) : undefined;
  }

  private key(owner: Node, key: Node): MaybeForm {
    return field(owner, 'computed')
      ? this.build.list('comp', this.describe(key))
      : this.build.name(keyName(key, false));
  }

  /** A `(:has …)` for each of the nodes. */
  private holding(nodes: readonly (Node | null | undefined)[]): Form[] {
    return nodes.flatMap((node) => {
      if (!node || node.type === 'TemplateElement') {
        return [];
      }
      if (GROUPING_TYPES.has(node.type)) {
        return this.holding(childrenOf(node));
      }
      return [this.build.list(':has', this.describe(node))];
    });
  }

  /** The operands that describe a whole list, in order. */
  private wholeList(node: Node, kind: 'arg' | 'el'): Form[] {
    const { items } = listOf(node, kind);
    if (items.length === 0) {
      return [this.build.none(kind)];
    }
    // `(arr _)` would not mean a list of one, so a list with only holes is left open.
    if (items.every(({ type }) => type === 'Elision')) {
      return [];
    }
    return items.map((item) =>
      item.type === 'Elision' ? this.build.anything() : this.describe(item),
    );
  }

  /** As `(:and (arg 1 a) (arg 2 b))`. It gives nothing for an empty list. */
  private eachByPosition(node: Node, kind: ListKind): MaybeForm {
    const { build } = this;
    const forms = listOf(node, kind).items.map((item, index) => {
      const inner = withoutBraces(item);
      const isText = inner.type === 'JSXText';
      const value = isText ? build.string(stringValue(inner, this.file)) : this.describe(inner);
      return build.list(kind, build.number(index + 1), value);
    });
    return build.all(forms);
  }
}

function withoutBraces(node: Node): Node {
  return node.type === 'JSXExpressionContainer' ? node.expression : node;
}
