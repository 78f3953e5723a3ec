// A skeleton is a filled template that has been parsed, with a placeholder for each hole.
import type { ParsedTemplate } from '../../../edit/plan/model';
import { mayBePlainText, takesBareWord } from '../../../edit/plan/plain-text';
import type { Form } from '../../../query/forms';
import type { Query } from '../../../query/query';
import { checkParses } from '../../../template/check';
import { type Outline, outlineBy, type OutlineRules, trimmed } from '../../../template/outline';
import type { Template } from '../../../template/template';
import { Refusal } from '../../../template/values';
import { applyEdits, byOrderOfEdits, type Edit, shiftEdits } from '../../../text/edits';
import { entryOf, lazy } from '../../../text/lazy';
import { contains, holding, type Range, rangeKey, shifted } from '../../../text/range';
import { explainFaults, type Fault } from '../../../tree/parse-result';
import { type CodeFragment, isParsed, parseCode } from '../../syntax/fragments';
import type { Grammar } from '../../syntax/grammar';
import { holePlaceholderFor } from '../../syntax/placeholders';

export const OUTLINE_RULES: OutlineRules = {
  placeholderFor: holePlaceholderFor,
  wordsBeforeOperand: ['not', '&mut'],
};

export interface CodeSkeleton extends CodeFragment, ParsedTemplate {}

const CACHE_LIMIT = 2000;
const cache = new Map<string, CodeSkeleton | Fault>();

/** Many matches share one skeleton, so they are kept. */
function skeletonAs(
  grammar: Grammar,
  { code, holes }: Outline,
  kind: string,
): CodeSkeleton | Fault {
  if (cache.size >= CACHE_LIMIT) {
    cache.clear();
  }
  return entryOf(cache, `${grammar.name} ${kind} ${holes.map(rangeKey).join()} ${code}`, () => {
    const fragment = parseCode(grammar, code, holes, kind);
    return isParsed(fragment)
      ? { ...fragment, ownTokens: lazy(() => ownWordsOf(fragment)) }
      : fragment;
  });
}

/** The skeleton of the first kind that parses, or else the fault of each. */
export function firstSkeleton(
  grammar: Grammar,
  outline: Outline,
  kinds: readonly string[],
): CodeSkeleton | Fault[] {
  const faults: Fault[] = [];
  for (const kind of kinds) {
    const skeleton = skeletonAs(grammar, outline, kind);
    if ('nodes' in skeleton) {
      return skeleton;
    }
    faults.push(skeleton);
  }
  return faults;
}

/** Throws a `Refusal` if the template is none of these kinds. */
export function skeletonInPlace(
  grammar: Grammar,
  outline: Outline,
  kinds: readonly string[],
): CodeSkeleton {
  const skeleton = firstSkeleton(grammar, outline, kinds);
  if (!Array.isArray(skeleton)) {
    return skeleton;
  }
  const isStatements = !Array.isArray(firstSkeleton(grammar, outline, ['statements']));
  if (isStatements && kinds.includes('expression')) {
    throw new Refusal(
      'a value is needed here, and the template is made of statements. Write an expression, or narrow the query.',
    );
  }
  throw new Refusal(
    `the template does not parse at this place in ${grammar.title}: ${skeleton[0]?.message ?? ''}. Narrow the query, or change the template.`,
  );
}

/** Separators and brackets are left out, since they come and go with the items of a list. */
function ownWordsOf({ file, range, holes }: CodeFragment): Range[] {
  const padded = holes.map((hole) => hole.padded);
  const tokens = Array.from(
    file.slice(range).matchAll(/\p{ID_Continue}+|[^\s,;(){}]/gu),
    ({ 0: token, index }) => shifted({ start: index, end: index + token.length }, range.start),
  );
  return tokens.filter(({ start }) => !holding(padded, start) && !holding(file.comments, start));
}

/** Before any file is read, a template has to parse as some kind of code. */
export function checkTemplateOf(
  grammar: Grammar,
  template: Template,
  query: Query,
  values: readonly Form[],
): void {
  if (mayBePlainText(template.source.text, values) || takesBareWord(template, values)) {
    return;
  }
  checkParses(template, query, {
    holeLength: OUTLINE_RULES.placeholderFor(0).length,
    faultIn(sample) {
      const whole = outlineBy(OUTLINE_RULES, sample);
      const outline = trimmed(whole);
      const faults =
        outline.code === '' ? undefined : firstSkeleton(grammar, outline, grammar.fragments.kinds);
      if (!Array.isArray(faults)) {
        return undefined;
      }
      const { reason, offset } = explainFaults(faults.slice(0, 2), outline.code);
      return { reason, offset: offset + Math.max(0, whole.code.indexOf(outline.code)) };
    },
  });
}

/** The same template, with this quote round each of its plain strings that can take it. */
export function requoted(
  grammar: Grammar,
  outline: Outline,
  skeleton: CodeSkeleton,
  quote: string,
): Outline {
  const { file, range } = skeleton;
  // Paddings and margins would make the offsets of the two differ.
  if (file.slice(range) !== outline.code) {
    return outline;
  }
  const edits: Edit[] = [];
  file.shape.walk(file.program, (node) => {
    const parts = grammar.strings.partsOf(node);
    const [part, second] = parts ?? [];
    const isPlain = typeof part === 'object' && !second && part.quote.length === 1;
    if (isPlain && contains(range, node) && !/["']/.test(file.slice(part))) {
      edits.push(
        { start: part.start - 1, end: part.start, text: quote },
        { start: part.end, end: part.end + 1, text: quote },
      );
    }
    return parts === undefined;
  });
  return {
    ...outline,
    code: applyEdits(outline.code, shiftEdits(edits.sort(byOrderOfEdits), -range.start)),
  };
}
