// recast prints a node that a function returned. The file's own code in it passes through as holes, byte for byte.
import type { Captured, Captures } from '../../../../core/query/match/captures';
import { type TemplatePart, templateSource } from '../../../../core/template/parts';
import { Template } from '../../../../core/template/template';
import { Refusal } from '../../../../core/template/values';
import { messageOf } from '../../../../core/text/error';
import { sameRange } from '../../../../core/text/range';
import { field, isNode, type Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { recast } from '../../packages';
import { isStatement } from '../../syntax/kinds';
import { sameCode } from '../../syntax/same-code';
import { styleOf } from '../../syntax/style';
import { JAVASCRIPT_EDITS } from '../language';

/** Nodes that a name can stand in for wherever they are. */
const WHOLE_BY_ITSELF =
  /(Expression|Statement|Declaration)$|^(Identifier|Literal|TemplateLiteral|JSXElement|JSXFragment)$/;
const PLACEHOLDER = /__syngmod_(n\d+)__/;

/** The node of the file that this one is an unchanged copy of. */
function originalOf(node: Node, file: SourceFile): Node | undefined {
  if (typeof field(node, 'start') !== 'number' || !WHOLE_BY_ITSELF.test(node.type)) {
    return undefined;
  }
  for (
    let own: Node | undefined = file.innermost(node);
    own && sameRange(own, node);
    own = file.parent(own)
  ) {
    if (own.type === node.type && sameCode(own, node)) {
      return own;
    }
  }
  return undefined;
}

export function templateForNode(
  returned: object,
  file: SourceFile,
): { template: Template; captures: Captures } {
  const captures = new Map<string, Captured>();
  const copy = (value: unknown, parent: Node | undefined, key: string): unknown => {
    if (Array.isArray(value)) {
      return value.map((item) => copy(item, parent, key));
    }
    if (!isNode(value)) {
      return value;
    }
    // A function's body, a method's function and a module's name are part of their parent's spelling.
    const isBound =
      /^(source|quasi)$/.test(key) ||
      (key === 'value' && parent?.type !== 'JSXExpressionContainer') ||
      (value.type === 'BlockStatement' && key !== '');
    const original = isBound && value.type !== 'Identifier' ? undefined : originalOf(value, file);
    if (original) {
      const name = { type: 'Identifier', name: `__syngmod_n${captures.size}__` };
      captures.set(`n${captures.size}`, { kind: 'node', node: original });
      return isStatement(original) ? { type: 'ExpressionStatement', expression: name } : name;
    }
    const fields = Object.entries(value).filter(
      ([name]) => !/^(loc|range|original|parent|start|end)$/.test(name),
    );
    return Object.fromEntries(
      fields.map(([name, inner]) => [name, name === 'comments' ? inner : copy(inner, value, name)]),
    );
  };
  let code: string;
  try {
    const nodes = [returned].flat().map((node) => copy(node, undefined, '') as Node);
    const printed = nodes.map(
      (node) =>
        recast().print(node, {
          quote: styleOf(file).quote === "'" ? 'single' : 'double',
          tabWidth: 2,
          lineTerminator: '\n',
        }).code,
    );
    code = printed.join(nodes.some(isStatement) ? '\n' : ', ');
  } catch (error) {
    throw new Refusal(
      `the function returned something that cannot be printed: ${messageOf(error)}. Return a template, an ESTree node or undefined.`,
    );
  }
  // Text and holes alternate. Dollars in the text are the code's own.
  const parts = code
    .split(PLACEHOLDER)
    .map((text, index): TemplatePart =>
      index % 2 === 0
        ? { kind: 'text', text, at: 0 }
        : { kind: 'hole', name: text, spelling: text, filters: [], at: 0 },
    );
  return {
    template: new Template(JAVASCRIPT_EDITS, templateSource('node', `(${code})`), parts),
    captures,
  };
}
