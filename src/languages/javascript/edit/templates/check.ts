// Before any file is read, a template has to parse as some kind of code, in some dialect.
import { mayBePlainText, takesBareWord } from '../../../../core/edit/plan/plain-text';
import type { Form } from '../../../../core/query/forms';
import { Query } from '../../../../core/query/query';
import { checkParses, type SampleFault } from '../../../../core/template/check';
import type { Outline } from '../../../../core/template/outline';
import { Template } from '../../../../core/template/template';
import { explainFaults, type Fault } from '../../../../core/tree/parse-result';
import { FRAGMENT_KINDS, type FragmentKind, isFragment } from '../../parse/fragment';
import type { Dialect } from '../../syntax/dialect';
import { outlineOf, placeholderFor } from './outline';
import { skeletonOf } from './skeleton';

const TSX: Dialect = { syntax: 'tsx', sourceType: 'unambiguous', parser: 'oxc' };
const DIALECTS: readonly Dialect[] = [
  TSX,
  { syntax: 'ts', sourceType: 'unambiguous', parser: 'oxc' },
  { syntax: 'flow', sourceType: 'unambiguous', parser: 'babel' },
];

export function checkTemplate(template: Template, query: Query, values: readonly Form[]): void {
  const { text } = template.source;
  if (mayBePlainText(text, values) || takesBareWord(template, values)) {
    return;
  }
  // Almost anything parses as JSX text, so that is tried only where there is a sign of it.
  const mayBeJsx = mayLandInJsxText(query.form) || looksLikeJsx(text);
  const kinds = FRAGMENT_KINDS.filter((kind) => kind !== 'children' || mayBeJsx);
  checkParses(template, query, {
    holeLength: placeholderFor(0).length,
    faultIn: (sample) => faultIn(outlineOf(sample), kinds),
  });
}

function faultIn(sample: Outline, kinds: readonly FragmentKind[]): SampleFault | undefined {
  const parsesAs = (dialect: Dialect): boolean =>
    kinds.some((kind) => isFragment(skeletonOf(sample, kind, dialect)));
  if (sample.code.trim() === '' || DIALECTS.some(parsesAs)) {
    return undefined;
  }
  const asExpression = skeletonOf(sample, 'expression', TSX) as Fault;
  const asStatements = skeletonOf(sample, 'statements', TSX) as Fault;
  return explainFaults([asExpression, asStatements], sample.code);
}

function mayLandInJsxText(form: Form): boolean {
  if (form.kind !== 'list') {
    return false;
  }
  const selectsChildren =
    form.head === 'child' || (form.head === 'jsx' && form.operands.length > 2);
  return selectsChildren || form.operands.some(mayLandInJsxText);
}

function looksLikeJsx(text: string): boolean {
  const withoutHoleOpenings = text.replaceAll('$<', '');
  return /^\s*[<{$]/.test(text) && /[<{]/.test(withoutHoleOpenings);
}
