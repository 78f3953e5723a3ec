// Builds our nodes from tree-sitter's.
import type { Edit } from '../../../core/text/edits';
import { type Range, rangeOf } from '../../../core/text/range';
import type { Comment } from '../../../core/tree/nodes';
import { type Fault, ParseError, TOO_DEEP } from '../../../core/tree/parse-result';
import { holdsStatements, isRustName, lastNameOf, RUST_KEYWORDS } from '../syntax/kinds';
import { newNode, type RustNode } from '../syntax/nodes';
import { LEAF_TYPES } from '../syntax/shape';
import { quotedTextOf } from '../syntax/strings';
import type { RustType } from '../syntax/types';
import { faultOfNode } from './faults';
import { faultOfMisreadJump, maskForMisreadRange, unmasked } from './misreadings';
import { asStatements, spellOutShorthand, withAttributesAttached } from './statements';
import { type Subtree, subtreeReader } from './subtrees';

/** These say nothing that the node's type and children do not. */
const PUNCTUATION: ReadonlySet<string> = new Set([
  ',',
  ';',
  ':',
  '::',
  '.',
  '#',
  '<',
  '>',
  '=',
  '->',
  '=>',
  '|',
]);

const OPENINGS: ReadonlySet<string> = new Set(['(', '[', '{']);
const CLOSINGS: ReadonlySet<string> = new Set([')', ']', '}']);

const isTokenTree = (type: string): boolean => type === 'token_tree' || type === 'macro_rule';

/** tree-sitter takes any depth, and each match holds the text of all those inside it. */
const MOST_NESTED_BRACKETS = 5000;

/** What one parse has found besides nodes. */
export interface Findings {
  readonly comments: Comment[];
  readonly faults: Fault[];
  readonly unsearched: Range[];
  /** What has to be masked for a second parse. */
  readonly masks: Edit[];
}

/** Reads the arguments of a macro or of `derive` as code. Nothing, if they are none. */
export type ArgumentReader = (name: string, tokens: Subtree) => RustNode | undefined;

export class NodeBuilder {
  private readonly reader = subtreeReader();
  private openBrackets = 0;

  constructor(
    private readonly text: string,
    private readonly findings: Findings,
    private readonly readArguments: ArgumentReader,
  ) {}

  build(subtree: Subtree, isToken: boolean = false): RustNode {
    const { type, start, end } = subtree;
    const node = newNode(type as RustType, start, end);
    const areTokens = isToken || isTokenTree(type);
    if (areTokens) {
      node.isToken = true;
    }
    if (LEAF_TYPES.has(type)) {
      return this.finishLeaf(node);
    }
    const children: RustNode[] = [];
    let opening: number | undefined;
    for (const child of this.reader.childrenOf(subtree)) {
      if (child.type === 'line_comment' || child.type === 'block_comment') {
        this.findings.comments.push(commentAt(child, this.text));
      } else if (child.isNamed || (child.type === '_' && !areTokens)) {
        this.place(node, child, areTokens, children);
      } else if (OPENINGS.has(child.type) && child.field !== 'operator') {
        opening ??= child.end;
        this.enterBrackets();
      } else if (CLOSINGS.has(child.type)) {
        this.openBrackets -= 1;
        node.brackets = { key: 'children', start: opening ?? child.start, end: child.start };
      } else if (areTokens || child.field === 'operator' || !PUNCTUATION.has(child.type)) {
        // The count tells `a..` from `..a`.
        const marksSide = areTokens || type === 'range_expression';
        node.text += marksSide ? `${children.length}${child.type}` : child.type;
      }
    }
    node.children = children;
    return areTokens ? node : this.finish(node);
  }

  private enterBrackets(): void {
    this.openBrackets += 1;
    if (this.openBrackets > MOST_NESTED_BRACKETS) {
      throw new ParseError({ message: TOO_DEEP, offsets: [] });
    }
  }

  private place(
    parent: RustNode,
    subtree: Subtree,
    areTokens: boolean,
    children: RustNode[],
  ): void {
    if (subtree.type === 'token_tree' && !areTokens) {
      parent.arguments = this.argumentsOf(
        parent.macro ?? children[0],
        subtree,
        parent.type === 'macro_invocation',
      );
      return;
    }
    const child = this.build(subtree, areTokens);
    const key = parent.type === 'block' && child.type === 'label' ? 'label' : subtree.field;
    if (key === undefined || parent.type === 'ordered_field_declaration_list') {
      children.push(child);
    } else {
      parent[(key === 'type' ? 'of_type' : key) as 'value'] = child;
    }
  }

  private argumentsOf(path: RustNode | undefined, tokens: Subtree, isMacro: boolean): RustNode {
    const name = (path && lastNameOf(path)?.text) ?? '';
    const mayBeCode = isMacro ? name !== 'stringify' : name === 'derive';
    const code = mayBeCode ? this.readArguments(name, tokens) : undefined;
    if (mayBeCode && !code) {
      this.findings.unsearched.push(rangeOf(tokens));
    }
    const node = code ?? this.build(tokens);
    if (this.text[tokens.start] === '{') {
      node.opensWithBrace = true;
    }
    return node;
  }

  private finishLeaf(node: RustNode): RustNode {
    node.text = this.text.slice(node.start, node.end);
    if (node.type === 'string_literal' || node.type === 'raw_string_literal') {
      node.stringPart = quotedTextOf(node);
    } else if (RUST_KEYWORDS.has(node.text) && isRustName(node) && !node.isToken) {
      // tree-sitter takes a keyword for a name wherever only a name can stand.
      this.findings.faults.push({
        message: `Unexpected keyword \`${node.text}\``,
        offsets: [node.start],
      });
    }
    return node;
  }

  private finish(node: RustNode): RustNode {
    const { type, children } = node;
    const [first] = children;
    if (type === 'parenthesized_expression' && first) {
      first.parentheses = [...(first.parentheses ?? []), rangeOf(node)];
      return first;
    }
    if (holdsStatements(node)) {
      node.children = asStatements(children, type === 'block', this.text);
    }
    if (children.some((child) => child.type === 'attribute_item')) {
      this.attachAttributes(node);
    }
    if (type === 'closure_parameters' || type === 'type_arguments' || type === 'type_parameters') {
      node.brackets = { key: 'children', start: node.start + 1, end: node.end - 1 };
    }
    spellOutShorthand(node);
    const mask = maskForMisreadRange(node, this.text);
    if (mask) {
      this.findings.masks.push(mask);
    }
    const meant = unmasked(node, this.text);
    const fault = faultOfNode(meant) ?? faultOfMisreadJump(meant);
    if (fault) {
      this.findings.faults.push(fault);
    }
    return meant;
  }

  private attachAttributes(node: RustNode): void {
    const isAttribute = ({ type }: RustNode): boolean => type === 'attribute_item';
    const holdsItsOwn =
      node.type === 'match_arm' ||
      node.type === 'field_initializer' ||
      node.type === 'shorthand_field_initializer';
    if (holdsItsOwn) {
      node.attributes = node.children.filter(isAttribute);
      node.children = node.children.filter((child) => !isAttribute(child));
    } else {
      node.children = withAttributesAttached(node.children);
    }
  }
}

/** tree-sitter's range takes in the line break of a doc comment. The value lacks its third mark. */
export function commentAt({ start, end }: Range, text: string): Comment {
  const written = text.slice(start, end);
  if (written.startsWith('/*')) {
    return {
      type: 'Block',
      start,
      end,
      value: written.slice('/*'.length, -'*/'.length).replace(/^[*!]/, ''),
    };
  }
  const line = written.replace(/[\r\n]+$/, '');
  return { type: 'Line', start, end: start + line.length, value: line.replace(/^\/\/[/!]?/, '') };
}
