// From a node to a form that it passes. Each form is tried on its node, and gives way to a looser one if it fails.
import { type Form, listAround } from '../../core/query/forms';
import type { ListKind } from '../../core/query/list';
import { Scene } from '../../core/query/match/state';
import { Query } from '../../core/query/query';
import { type Place, SyngError } from '../../core/text/error';
import { bySourceOrder } from '../../core/text/range';
import { childAt, field, isComment, type Node, type NodeOf } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { importedName, keyName } from '../../languages/javascript/syntax/accesses';
import { unchained } from '../../languages/javascript/syntax/estree';
import { isFunction, isMethod, isSpread } from '../../languages/javascript/syntax/kinds';
import { listOf } from '../../languages/javascript/syntax/lists';
import { nameOf } from '../../languages/javascript/syntax/names';
import { stringValue, templateText } from '../../languages/javascript/syntax/values';
import { childrenOf } from '../../languages/javascript/syntax/walk';
import { javascript } from '../../project/workspace/languages';

/** Deeper than this, a node is described by its kind alone, well within the limit on nesting. */
const MAX_DEPTH = 60;
/** Names that mean something else when written bare. */
const NOT_BARE = /^(_|true|false|null|this|super|import)$|^\$\$/;

type Part = Form | undefined;

export class Describer {
  private readonly known = new Map<Node, Form>();
  private depth = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly place: Place,
  ) {}

  /** A missing operand is `_`, and is left out at the end. */
  list(head: string, ...parts: Part[]): Form {
    const { place } = this;
    const operands = parts
      .slice(0, parts.findLastIndex(Boolean) + 1)
      .map((part): Form => part ?? { kind: 'any', place });
    return { kind: 'list', head, headPlace: place, operands, place };
  }

  /** For the top of a query, where a selector reads better than the atom that is short for it. */
  whole(node: Node): Form {
    const form = this.describe(node.type === 'ExpressionStatement' ? node.expression : node);
    if (form.kind === 'string' || form.kind === 'number') {
      return listAround(form.kind === 'string' ? 'str' : 'num', form);
    }
    return form.kind === 'symbol' && nameOf(node) === form.name ? listAround('id', form) : form;
  }

  private describe(given: Node): Form {
    const node = unchained(given);
    let form = this.known.get(node);
    if (form) {
      return form;
    }
    this.depth += 1;
    if (this.depth <= MAX_DEPTH) {
      form = this.checked(this.bySelector(node), node) ?? this.checked(this.byParts(node), node);
    }
    this.depth -= 1;
    form ??= this.kind(node);
    this.known.set(node, form);
    return form;
  }

  private checked(form: Part, node: Node): Part {
    try {
      const passes =
        form &&
        new Query(javascript, form).matcher.match(
          node,
          new Scene(this.file, false).start,
          () => true,
        );
      return passes ? form : undefined;
    } catch (error) {
      if (error instanceof SyngError) {
        return undefined;
      }
      throw error;
    }
  }

  private part(node: Node | null | undefined): Part {
    return node ? this.describe(node) : undefined;
  }

  private symbol(name: string): Form {
    return { kind: 'symbol', name, place: this.place };
  }

  private string(value: string | undefined): Part {
    return value === undefined ? undefined : { kind: 'string', value, place: this.place };
  }

  private number(value: number): Part {
    return Number.isFinite(value) ? { kind: 'number', value, place: this.place } : undefined;
  }

  /** For a slot that takes a name. */
  private name(name: string | undefined): Part {
    const isBare =
      name !== undefined &&
      /^[#\p{ID_Start}$_][\p{ID_Continue}$-]*$/u.test(name) &&
      !NOT_BARE.test(name);
    return isBare ? this.symbol(name) : this.string(name);
  }

  private key(owner: Node, key: Node): Part {
    return field(owner, 'computed')
      ? this.list('comp', this.describe(key))
      : this.name(keyName(key, false));
  }

  private all(parts: readonly Part[]): Part {
    const forms = parts.filter((part) => part !== undefined);
    return forms.length > 1 ? this.list(':and', ...forms) : forms[0];
  }

  private kind({ type }: Node): Form {
    return this.list(':kind', this.symbol(type));
  }

  /** The parts that a node has somewhere below it. A statement or a block is passed over for what is in it. */
  private holding(nodes: readonly (Node | null | undefined)[]): Part[] {
    return nodes.flatMap((node): Part[] => {
      if (!node || node.type === 'TemplateElement') {
        return [];
      }
      const isFrame =
        /^(ExpressionStatement|BlockStatement|ClassBody|TSTypeAnnotation|TSInterfaceBody)$/.test(
          node.type,
        );
      return isFrame ? this.holding(childrenOf(node)) : [this.list(':has', this.describe(node))];
    });
  }

  /** For a node that has no selector of its own. */
  private byParts(node: Node): Part {
    const parts = this.holding(childrenOf(node).sort(bySourceOrder));
    const text =
      node.type === 'Literal' ? this.list(':text', this.string(this.file.slice(node))) : undefined;
    return this.all([this.kind(node), text, ...parts]);
  }

  /** The whole list, in order. */
  private items(node: Node, kind: 'arg' | 'el'): Part[] {
    const { items } = listOf(node, kind);
    if (items.length === 0) {
      return [this.list(':not', this.list(kind))];
    }
    const forms = items.map((item) => (item.type === 'Elision' ? undefined : this.describe(item)));
    // A last `_` counts here, and a lone one does not.
    return forms.some(Boolean)
      ? forms.map((form) => form ?? { kind: 'any', place: this.place })
      : [];
  }

  private positioned(node: Node, kind: ListKind): Part {
    const forms = listOf(node, kind).items.map((item, index) => {
      const inner = item.type === 'JSXExpressionContainer' ? item.expression : item;
      const value =
        inner.type === 'JSXText'
          ? this.string(stringValue(inner, this.file))
          : this.describe(inner);
      return this.list(kind, this.number(index + 1), value);
    });
    return this.all(forms);
  }

  private bySelector(node: Node): Part {
    if (isComment(node)) {
      return this.list('comment', this.string(node.value.trim()));
    }
    if (isSpread(node)) {
      return this.list('spread', this.part(childAt(node, 'argument')));
    }
    if (isFunction(node) || node.type === 'MethodDefinition') {
      return this.function(node);
    }
    return this.value(node) ?? this.operation(node) ?? this.statement(node);
  }

  private value(node: Node): Part {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
      case 'PrivateIdentifier': {
        const name = this.name(nameOf(node));
        return name?.kind === 'symbol' ? name : this.list('id', name);
      }
      case 'ThisExpression':
      case 'Super':
        return this.symbol(this.file.slice(node));
      case 'Literal':
        if ('regex' in node) {
          return this.list('regex', this.string(node.regex.pattern));
        }
        if (typeof node.value === 'number') {
          return this.number(node.value);
        }
        return 'bigint' in node
          ? undefined
          : (this.string(stringValue(node, this.file)) ?? this.symbol(String(node.value)));
      case 'TemplateLiteral':
        return this.all([
          this.list('tpl*', this.string(templateText(node))),
          ...this.holding(node.expressions),
        ]);
      case 'TaggedTemplateExpression':
        return this.all([
          this.list('tpl*', this.string(templateText(node))),
          ...this.holding([node.tag, ...node.quasi.expressions]),
        ]);
      case 'ArrayExpression':
      case 'ArrayPattern':
        return this.list('arr', ...this.items(node, 'el'));
      case 'ObjectExpression':
      case 'ObjectPattern': {
        const properties = listOf(node, 'prop').items.map((item) => this.describe(item));
        return this.list(
          'obj',
          ...(properties.length > 0 ? properties : [this.list(':not', this.list('prop'))]),
        );
      }
      case 'Property':
        return this.list(
          'prop',
          this.key(node, node.key),
          isMethod(node) ? this.function(node.value) : this.describe(node.value),
        );
      case 'JSXElement':
      case 'JSXFragment':
        return this.element(node);
      case 'JSXAttribute': {
        const value =
          node.value?.type === 'JSXExpressionContainer' ? node.value.expression : node.value;
        return this.list('attr', this.name(nameOf(node.name)), this.part(value));
      }
      default:
        return undefined;
    }
  }

  private operation(node: Node): Part {
    switch (node.type) {
      case 'CallExpression':
      case 'NewExpression':
        return this.list(
          node.type === 'NewExpression' ? 'of' : 'call',
          this.describe(node.callee),
          ...this.items(node, 'arg'),
        );
      case 'ImportExpression':
        return this.list('call', this.symbol('import'), ...this.items(node, 'arg'));
      case 'MemberExpression':
      case 'JSXMemberExpression':
        return this.list('mem', this.key(node, node.property), this.describe(node.object));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.list(
          'bin',
          this.symbol(node.operator),
          this.describe(node.left),
          this.describe(node.right),
        );
      case 'UnaryExpression':
      case 'UpdateExpression': {
        const { operator, argument } = node;
        const isNegative =
          operator === '-' && argument.type === 'Literal' && typeof argument.value === 'number';
        const negative =
          isNegative && argument.value !== 0 ? this.number(-argument.value) : undefined;
        return negative ?? this.list('unary', this.symbol(operator), this.describe(argument));
      }
      case 'AssignmentExpression': {
        // `assign` takes any operator.
        const source = node.operator.replace(/[^=<>&%-]/g, '\\$&');
        const operator = this.list(':text', {
          kind: 'pattern',
          source,
          flags: '',
          place: this.place,
        });
        const form = this.list('assign', this.describe(node.left), this.describe(node.right));
        return this.all([form, node.operator === '=' ? undefined : operator]);
      }
      case 'AwaitExpression':
        return this.list('await', this.describe(node.argument));
      default:
        return undefined;
    }
  }

  private statement(node: Node): Part {
    switch (node.type) {
      case 'VariableDeclaration': {
        const kind = this.symbol(node.kind.replace('await ', ''));
        return this.all(
          node.declarations.map(({ id, init }) =>
            this.list('var', this.describe(id), this.part(init), kind),
          ),
        );
      }
      case 'ReturnStatement':
        return this.list('return', this.part(node.argument) ?? this.list(':not', this.anyNode()));
      case 'IfStatement':
        return this.list(
          'if',
          this.describe(node.test),
          this.branch(node.consequent),
          node.alternate ? this.branch(node.alternate) : undefined,
        );
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.all([
          this.list('class', this.name(node.id?.name), this.part(node.superClass)),
          ...this.holding([node.body]),
        ]);
      case 'ImportDeclaration': {
        const names = node.specifiers.length > 0 ? node.specifiers.map(importedName) : [undefined];
        const word = (name: string | undefined): Part =>
          name === '*' ? this.symbol(name) : this.name(name);
        return this.all(
          names.map((name) => this.list('import', this.string(node.source.value), word(name))),
        );
      }
      case 'ExportDefaultDeclaration':
        return this.list('export', this.symbol('default'), this.describe(node.declaration));
      case 'ExportAllDeclaration':
        return this.list(
          'export',
          this.name(node.exported ? keyName(node.exported, false) : '*'),
          this.describe(node.source),
        );
      case 'ExportNamedDeclaration':
        if (node.declaration) {
          return this.list('export', undefined, this.describe(node.declaration));
        }
        return this.all(
          node.specifiers.map(({ exported }) =>
            this.list('export', this.name(keyName(exported, false)), this.part(node.source)),
          ),
        );
      default:
        return undefined;
    }
  }

  /** `$_`: any one node. */
  private anyNode(): Form {
    return { kind: 'hole', name: undefined, place: this.place };
  }

  private branch(body: Node): Part {
    const only =
      body.type === 'BlockStatement' && body.body.length === 1 ? (body.body[0] ?? body) : body;
    return this.describe(only.type === 'ExpressionStatement' ? only.expression : only);
  }

  private function(node: Node): Part {
    const inner = isFunction(node) ? node : (childAt(node, 'value') ?? node);
    const key = childAt(node, 'key') ?? childAt(node, 'id');
    const kinds = ['async', 'generator'].filter((kind) => field(inner, kind) === true);
    if (inner.type === 'ArrowFunctionExpression') {
      kinds.push('arrow');
    }
    const parameters = this.positioned(inner, 'arg') ?? this.list(':not', this.list('arg'));
    const kind = this.all(kinds.map((name) => this.list('is', this.symbol(name))));
    return this.all([
      this.list('fun', key && this.key(node, key), parameters, kind),
      ...this.holding([childAt(inner, 'body')]),
    ]);
  }

  private element(node: NodeOf<'JSXElement' | 'JSXFragment'>): Part {
    const tag = node.type === 'JSXElement' ? node.openingElement.name : undefined;
    const name = tag ? (this.name(nameOf(tag)) ?? this.describe(tag)) : this.symbol('<>');
    const attributes = this.all(listOf(node, 'attr').items.map((item) => this.describe(item)));
    return this.list('jsx', name, attributes, this.positioned(node, 'child'));
  }
}
