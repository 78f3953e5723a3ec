import type { EditSyntax } from '../../../../core/edit/syntax';
import { endBeforeSeparator } from '../../../../core/tree/separators';
import { statementRange, withParentheses } from '../../syntax/extents';
import { isStatement } from '../../syntax/kinds';
import { nameAlone } from '../../syntax/names';
import { isLayout } from '../../syntax/same-code';

export const JAVASCRIPT_SYNTAX: EditSyntax = {
  isStatement,
  isLayout,
  withParentheses,
  statementRange,
  endBeforeSeparator,
  nameAlone,
};
