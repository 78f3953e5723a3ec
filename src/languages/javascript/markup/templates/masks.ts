// A parser cannot read `save(<%= id %>)`, so each tag is masked by JavaScript of the same length.
// Masks are made of characters that code never has, so that they can be found again in an edit's new text.
import { applyEdits } from '../../../../core/text/edits';
import { firstIndex } from '../../../../core/text/range';
import type { TemplateTag } from './tags';

/**
 * A `name` stands for a value, and a `blank` is white space. An `operator` joins the two values of
 * `{% if a %}1{% else %}2{% endif %}`. All three can stand in a string or a comment.
 */
type MaskForm = 'name' | 'blank' | 'operator';

/** A tag, at its offsets in a script. */
export interface MaskedTag extends TemplateTag {
  /** As the template has it. */
  readonly text: string;
  readonly form: MaskForm;
  readonly mask: string;
}

export interface MaskedScript {
  readonly text: string;
  readonly tags: readonly MaskedTag[];
}

/** Gives the offset of a text's first syntax error, or `Infinity` if it has none. */
export type FaultFinder = (text: string) => number;

/** The Ogham space mark, which is white space to JavaScript. */
const BLANK = '\u1680';
/** A name's first letter tells it from the others. It is one of these rare ideographs. */
const INITIALS = { first: 0x3400, count: 6592 };
/** Its other letters are Glagolitic, in both cases, so that a filter which changes case spoils the mask. */
const FILLER = '\u2c00\u2c30';
const MASK = /[\u3400-\u4dbf][\u2c00\u2c30]+/g;
const PART_OF_MASK = /[\u1680\u2c00\u2c30]/;

const FORMS: readonly MaskForm[] = ['name', 'blank', 'operator'];
/** How many of the tags before a syntax error may be to blame for it. */
const SUSPECT_COUNT = 3;

function maskOf(form: MaskForm, length: number, index: number): string {
  if (form === 'name') {
    return String.fromCharCode(INITIALS.first + (index % INITIALS.count)).padEnd(length, FILLER);
  }
  return (form === 'operator' ? '||' : '').padStart(length, BLANK).slice(-length);
}

function withForms(
  text: string,
  tags: readonly TemplateTag[],
  forms: readonly MaskForm[],
): MaskedScript {
  const masked = tags.map(({ start, end, kind }, index): MaskedTag => {
    const form = forms[index] ?? 'blank';
    return {
      start,
      end,
      kind,
      text: text.slice(start, end),
      form,
      mask: maskOf(form, end - start, index),
    };
  });
  const edits = masked.map(({ start, end, mask }) => ({ start, end, text: mask }));
  return { text: applyEdits(text, edits), tags: masked };
}

/**
 * A tag that prints is taken for a value, and any other for white space. But `<%= setup %> start();` prints a
 * statement, so where the script does not parse, the tags before the error are tried in their other forms.
 */
export function maskTags(
  text: string,
  tags: readonly TemplateTag[],
  findFault: FaultFinder,
): MaskedScript {
  let forms = tags.map(({ kind }): MaskForm => (kind === 'output' ? 'name' : 'blank'));
  let fault = findFault(withForms(text, tags, forms).text);
  while (fault < Infinity) {
    let best = { forms, fault };
    for (const attempt of otherForms(tags, forms, fault)) {
      const reached = findFault(withForms(text, tags, attempt).text);
      if (reached > best.fault) {
        best = { forms: attempt, fault: reached };
      }
    }
    if (best.forms === forms) {
      break;
    }
    ({ forms, fault } = best);
  }
  return withForms(text, tags, forms);
}

/** Each way to change the form of one tag near the error, the nearest first. */
function otherForms(
  tags: readonly TemplateTag[],
  forms: readonly MaskForm[],
  fault: number,
): MaskForm[][] {
  const firstAfter = firstIndex(tags, ({ start }) => start > fault);
  const attempts: MaskForm[][] = [];
  for (let index = firstAfter - 1; index >= Math.max(0, firstAfter - SUSPECT_COUNT); index--) {
    const kind = tags[index]?.kind;
    const fitting = FORMS.filter(
      (form) => kind === 'control' || (kind === 'output' && form !== 'operator'),
    );
    attempts.push(
      ...fitting.filter((form) => form !== forms[index]).map((form) => forms.with(index, form)),
    );
  }
  return attempts;
}

export function hasMask(text: string): boolean {
  return PART_OF_MASK.test(text);
}

/** Puts the tags back in a text that is only to be shown, such as a message that quotes the script. */
export function unmaskForDisplay(text: string, tags: readonly MaskedTag[]): string {
  if (tags.length === 0) {
    return text;
  }
  const tagOf = (mask: string): string => tags.find((tag) => tag.mask[0] === mask[0])?.text ?? mask;
  // A blank does not say which tag it stands for, unless no other tag has its length.
  const blankOf = (mask: string): string => {
    const spellings = new Set(tags.filter((tag) => tag.mask === mask).map((tag) => tag.text));
    return spellings.size === 1 ? [...spellings].join('') : '…';
  };
  return text.replace(/\u1680+(\|\|)?/g, blankOf).replace(MASK, tagOf);
}
