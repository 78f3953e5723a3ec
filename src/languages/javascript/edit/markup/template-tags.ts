// Edits in a server template are made on masked text. This checks that they keep its tags, and puts
// the tags back.
import type { TagFault } from '../../../../core/edit/setting';
import { applyEdits, type Edit } from '../../../../core/text/edits';
import { contains, firstIndex, holding, type Range } from '../../../../core/text/range';
import type { Document, Script } from '../../../../core/tree/document';
import { ParseError } from '../../../../core/tree/parse-result';
import type { SourceFile } from '../../../../core/tree/source-file';
import { tagsOf } from '../../markup/documents';
import { isServerTemplate, templateTagsOf } from '../../markup/server-templates';
import { hasMask, type MaskedTag } from '../../markup/templates/masks';
import { parseSource } from '../../parse/parse';
import { dialectOf } from '../../syntax/file';
import { isString } from '../../syntax/kinds';

/** An edit with the tags back in its text, and where in that text each of them went. */
interface Unmasked {
  readonly edit: Edit;
  readonly carried: readonly { readonly tag: MaskedTag; readonly at: number }[];
}

const LOADS_MODULE = /(?:^|[;\n])\s*(?:import\s|(?:const|var)\s[^=;]*=\s*require\(|require\()/;
const QUOTED_LENGTH = 40;

function quotedTag(tag: string): string {
  const line = tag.replace(/\s+/g, ' ');
  const shown = line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH)}…` : line;
  return `\`${shown}\``;
}

/**
 * Whether edits of the script need `restoreTags`. One with no tags must not get any by accident.
 */
export function isInTemplate(script: Script, document: Document): boolean {
  return tagsOf(script).length > 0 || isServerTemplate(document.path);
}

/**
 * Turns edits of a script's masked text into edits of the template. Offsets count from the script's
 * start. If any edit does not keep the tags, it gives the faults and no edits.
 */
export function restoreTags(
  edits: readonly Edit[],
  script: Script,
  document: Document,
): { readonly edits: readonly Edit[]; readonly faults: readonly TagFault[] } {
  const restored: Unmasked[] = [];
  const faults: TagFault[] = [];
  for (const edit of edits) {
    const unmasked = placeFault(edit, script) ?? unmask(edit, tagsOf(script));
    if (typeof unmasked === 'string') {
      faults.push({ edit, reason: unmasked });
    } else {
      restored.push(unmasked);
    }
  }
  if (faults.length === 0) {
    faults.push(
      ...changedQuoting(edits, restored, script),
      ...misreadTags(restored, script, document),
    );
  }
  return { edits: faults.length > 0 ? [] : restored.map(({ edit }) => edit), faults };
}

/** The tags that lie in the range, if only in part. */
function tagsIn({ start, end }: Range, tags: readonly MaskedTag[]): MaskedTag[] {
  return tags.slice(
    firstIndex(tags, (tag) => tag.end > start),
    firstIndex(tags, (tag) => tag.start >= end),
  );
}

/** Why an edit cannot be made where it is, whatever its new text does with the tags. */
function placeFault(edit: Edit, script: Script): string | undefined {
  return spannedTagFault(edit, script) ?? choiceFault(edit, script) ?? importFault(edit, script);
}

function spannedTagFault(edit: Edit, script: Script): string | undefined {
  const tags = tagsOf(script);
  const spanned = tagsIn(edit, tags);
  const control = spanned.find(({ kind }) => kind === 'control');
  if (control) {
    return `the edit spans the template's control tag ${quotedTag(control.text)}`;
  }
  const code = spanned.find(({ kind, form }) => kind === 'output' && form !== 'name');
  return (
    code &&
    `the edit spans the template's tag ${quotedTag(code.text)}, which prints code and not one value`
  );
}

/** Beside a tag that is masked as an operator, nothing says which parentheses new code needs. */
function choiceFault(edit: Edit, script: Script): string | undefined {
  const { text } = script;
  const tags = tagsOf(script);
  const isBeside = (tag: MaskedTag): boolean => {
    const gap =
      tag.end <= edit.start ? text.slice(tag.end, edit.start) : text.slice(edit.end, tag.start);
    return gap.trim() === '';
  };
  const chooser = tags.find((tag) => tag.form === 'operator' && isBeside(tag));
  return (
    chooser &&
    `the template's control tag ${quotedTag(chooser.text)} chooses between this code and another value`
  );
}

function importFault(edit: Edit, script: Script): string | undefined {
  const { text } = script;
  const tags = tagsOf(script);
  const addsImport =
    LOADS_MODULE.test(edit.text) && !LOADS_MODULE.test(text.slice(edit.start, edit.end));
  const earlier = addsImport
    ? tags.find(({ kind, end }) => kind === 'control' && end <= edit.start)
    : undefined;
  return (
    earlier &&
    `an import would come after the template's control tag ${quotedTag(earlier.text)}, and may not run`
  );
}

/** Gives a reason unless the new text has each mask of the old once, in order, and no other. */
function unmask(edit: Edit, tags: readonly MaskedTag[]): Unmasked | string {
  const spanned = tagsIn(edit, tags);
  const carried: { tag: MaskedTag; at: number }[] = [];
  let text = '';
  let copied = 0;
  for (const tag of spanned) {
    const at = edit.text.indexOf(tag.mask, copied);
    if (at < 0 || !contains(edit, tag)) {
      const fate = edit.text.includes(tag.mask)
        ? 'change places with another'
        : 'be dropped or changed';
      return `the template's tag ${quotedTag(tag.text)} would ${fate}`;
    }
    carried.push({ tag, at });
    text += edit.text.slice(copied, at) + tag.text;
    copied = at + tag.mask.length;
  }
  text += edit.text.slice(copied);
  if (hasMask(text)) {
    const copy = tags.find(({ form, mask }) => form === 'name' && text.includes(mask));
    const subject = copy ? `the template's tag ${quotedTag(copy.text)}` : 'a tag of the template';
    return `${subject} would be repeated`;
  }
  return { edit: { ...edit, text }, carried };
}

/**
 * A server escapes a value for the quotes that it stands in, so a tag must stay in the same kind.
 */
function changedQuoting(
  edits: readonly Edit[],
  restored: readonly Unmasked[],
  script: Script,
): TagFault[] {
  if (restored.every(({ carried }) => carried.length === 0)) {
    return [];
  }
  const before = script.file();
  let after: SourceFile;
  try {
    after = parseSource(before.path, applyEdits(script.text, edits), dialectOf(before).parser);
  } catch (error) {
    if (error instanceof ParseError) {
      return edits.map((edit) => ({ edit, reason: `the result does not parse: ${error.message}` }));
    }
    throw error;
  }
  const faults: TagFault[] = [];
  let shift = 0;
  for (const { edit, carried } of restored) {
    for (const { tag, at } of carried.filter((each) => each.tag.kind === 'output')) {
      const from = quotingAt(tag.start, before);
      const to = quotingAt(edit.start + shift + at, after);
      if (from !== to) {
        faults.push({
          edit,
          reason: `the template's tag ${quotedTag(tag.text)} would move from ${from} to ${to}`,
        });
      }
    }
    shift += edit.text.length - (edit.end - edit.start);
  }
  return faults;
}

function quotingAt(offset: number, file: SourceFile): string {
  if (holding(file.comments, offset)) {
    return 'a comment';
  }
  const node = file.innermost({ start: offset, end: offset + 1 });
  if (isString(node)) {
    return file.text[node.start] === '"' ? 'double quotes' : 'single quotes';
  }
  if (node.type === 'TemplateElement') {
    return 'a template literal';
  }
  return node.type === 'Literal' ? 'a regular expression' : 'code';
}

/**
 * The server must find the same tags. But `${a}` is a new one in JSP, and `x@a` is none in Razor.
 */
function misreadTags(
  restored: readonly Unmasked[],
  script: Script,
  document: Document,
): TagFault[] {
  const original = document.text.slice(script.offset, script.offset + script.text.length);
  const spellingsIn = (text: string): string[] =>
    templateTagsOf(document.path, text).map(({ start, end }) => text.slice(start, end));
  const before = spellingsIn(original);
  const reasonAgainst = (edits: readonly Edit[]): string | undefined => {
    const after = spellingsIn(applyEdits(original, edits));
    const losesTag = after.length < before.length;
    const differing = (losesTag ? before : after).find((_, at) => before[at] !== after[at]);
    const verb = losesTag ? 'no longer read' : 'read';
    return differing && `the server would ${verb} ${quotedTag(differing)} as a tag of the template`;
  };
  const edits = restored.map(({ edit }) => edit);
  const overall = reasonAgainst(edits);
  if (overall === undefined) {
    return [];
  }
  const faults = edits.flatMap((edit) => {
    const reason = reasonAgainst([edit]);
    return reason === undefined ? [] : [{ edit, reason }];
  });
  return faults.length > 0 ? faults : edits.map((edit) => ({ edit, reason: overall }));
}
