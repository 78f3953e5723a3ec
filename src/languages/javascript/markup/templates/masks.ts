// A parser cannot read `save(<%= id %>)`, so each tag is masked by JavaScript of the same length.
// Masks are made of characters that code never has, so that they can be found again after an edit.
import { applyEdits } from '../../../../core/text/edits';
import { firstIndex } from '../../../../core/text/range';
import type { TagKind, TemplateTag } from './tags';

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

/** One choice of a form for each tag, and how far the parser got with it. */
interface Attempt {
  readonly forms: readonly MaskForm[];
  readonly script: MaskedScript;
  readonly fault: number;
}

/** The Ogham space mark, which is white space to JavaScript. */
const BLANK = '\u1680';
/** A name's first letter tells it from the others. It is one of these rare ideographs. */
const INITIALS = { first: 0x3400, count: 6592 };
/** Its other letters are Glagolitic in both cases, so that a filter which changes case shows. */
const FILLER = '\u2c00\u2c30';
const BLANK_OR_OPERATOR_MASK = /\u1680+(\|\|)?/g;
const NAME_MASK = /[\u3400-\u4dbf][\u2c00\u2c30]+/g;
const PART_OF_MASK = /[\u1680\u2c00\u2c30]/;

/** The forms that the mask of each kind of tag may take. */
const FORMS: Record<TagKind, readonly MaskForm[]> = {
  control: ['name', 'blank', 'operator'],
  output: ['name', 'blank'],
  comment: ['blank'],
};
/** How many of the tags before a syntax error may be to blame for it. */
const SUSPECT_COUNT = 3;

function maskOf(form: MaskForm, length: number, index: number): string {
  if (form === 'name') {
    const initial = String.fromCharCode(INITIALS.first + (index % INITIALS.count));
    return initial.padEnd(length, FILLER);
  }
  const operator = form === 'operator' ? '||' : '';
  return operator.padStart(length, BLANK).slice(-length);
}

function withForms(
  text: string,
  tags: readonly TemplateTag[],
  forms: readonly MaskForm[],
): MaskedScript {
  const masked = tags.map(({ start, end, kind }, index): MaskedTag => {
    const form = forms[index] ?? 'blank';
    const mask = maskOf(form, end - start, index);
    return { start, end, kind, text: text.slice(start, end), form, mask };
  });
  const edits = masked.map(({ start, end, mask }) => ({ start, end, text: mask }));
  return { text: applyEdits(text, edits), tags: masked };
}

/**
 * A tag that prints is taken for a value, and any other for white space. But `<%= setup %> run();`
 * prints a statement. So if the script does not parse, the tags before the error are tried in their
 * other forms, for as long as that gets the parser further.
 */
export function maskTags(
  text: string,
  tags: readonly TemplateTag[],
  findFault: FaultFinder,
): MaskedScript {
  const attempt = (forms: readonly MaskForm[]): Attempt => {
    const script = withForms(text, tags, forms);
    return { forms, script, fault: findFault(script.text) };
  };
  let best = attempt(tags.map(({ kind }) => (kind === 'output' ? 'name' : 'blank')));
  while (best.fault < Infinity) {
    const previous = best;
    for (const forms of otherForms(tags, previous)) {
      const next = attempt(forms);
      if (next.fault > best.fault) {
        best = next;
      }
    }
    if (best === previous) {
      break;
    }
  }
  return best.script;
}

/** Each way to change the form of one tag near the error, the nearest first. */
function otherForms(tags: readonly TemplateTag[], { forms, fault }: Attempt): MaskForm[][] {
  const firstAfter = firstIndex(tags, ({ start }) => start > fault);
  const firstSuspect = Math.max(0, firstAfter - SUSPECT_COUNT);
  const variations: MaskForm[][] = [];
  for (let index = firstAfter - 1; index >= firstSuspect; index--) {
    const { kind } = tags[index] as TemplateTag;
    const others = FORMS[kind].filter((form) => form !== forms[index]);
    variations.push(...others.map((form) => forms.with(index, form)));
  }
  return variations;
}

export function hasMask(text: string): boolean {
  return PART_OF_MASK.test(text);
}

/** Puts the tags back in a text that is only to be shown, such as a message that quotes code. */
export function unmaskForDisplay(text: string, tags: readonly MaskedTag[]): string {
  if (tags.length === 0) {
    return text;
  }
  const tagOfName = (mask: string): string =>
    tags.find((tag) => tag.mask[0] === mask[0])?.text ?? mask;
  // A blank does not say which tag it stands for, unless no other tag has its length.
  const tagOfBlank = (mask: string): string => {
    const spellings = new Set(tags.filter((tag) => tag.mask === mask).map((tag) => tag.text));
    return spellings.size === 1 ? [...spellings].join('') : '…';
  };
  return text.replace(BLANK_OR_OPERATOR_MASK, tagOfBlank).replace(NAME_MASK, tagOfName);
}
