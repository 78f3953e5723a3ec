// What the writer has to know of JavaScript's tokens.
import type { TokenRules } from '../../../../core/edit/render/writer';
import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { CONTINUES_STATEMENT } from '../../syntax/extents';

export const JAVASCRIPT_TOKENS: TokenRules = {
  wouldMerge: /^(?:[\p{ID_Continue}$]{2}|[\p{ID_Continue}$]\\|\+\+|--|\/[/*]|<!|<<|!=|>=)$/u,
  continuesStatement: CONTINUES_STATEMENT,
  // Separators, and the tokens that no line break may precede.
  staysOnLine: /^(?:[ \t]*(?:[,;]|\+\+|--|=>|!(?!=)|as\b|satisfies\b))+/,
  commentMarkLength: '//'.length,
  spaceBeforeComment: ' ',
};

/** White space in these is part of their value. */
export function literalTextIn(node: Node): Range[] | undefined {
  return node.type === 'TemplateElement' || node.type === 'Literal' ? [node] : undefined;
}
