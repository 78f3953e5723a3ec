// Symbols, strings, numbers and patterns, where they test a name or a value.
import { type FormOf, textOfAtom } from '../forms';
import type { Matcher, MatchFunction } from '../match/matcher';
import { type Need, needAny, needWords, NO_NEED } from '../match/needs';
import { certainText, groupNames, occurrencesOf } from '../match/patterns';
import type { Occurrence } from '../match/state';
import type { Compiler } from './compiler';
import type { FormContext, TextReader } from './form-context';

type PlainAtom = FormOf<'symbol' | 'string' | 'number' | 'range'>;

export function textTest(
  compiler: Compiler,
  atom: PlainAtom | FormOf<'pattern'>,
  context: FormContext,
  { read, words }: TextReader,
): Matcher {
  const records = context.inherited.recordsOccurrences ?? false;
  const needFor = (text: string): Need => (words ? needWords(text, words) : NO_NEED);
  if (atom.kind !== 'pattern') {
    return {
      need: needFor(textOfAtom(atom) ?? ''),
      match: matchPlain(comparisonFor(atom), read, records),
    };
  }
  const groups = groupNames(atom);
  for (const name of groups) {
    compiler.noteName('group', name, atom.place, context);
  }
  const addsFacts = groups.length > 0 || records;
  return {
    need: needFor(certainText(atom)),
    match: addsFacts ? matchPatternWithFacts(atom, read, records) : matchPattern(atom, read),
  };
}

/** Passes on any of these texts. */
export function anyTextTest(
  texts: readonly string[],
  context: FormContext,
  { read, words }: TextReader,
): Matcher {
  const records = context.inherited.recordsOccurrences ?? false;
  const wanted = new Set(texts);
  return {
    need: words ? needAny(texts.map((text) => needWords(text, words))) : NO_NEED,
    match: matchPlain((value) => wanted.has(value), read, records),
  };
}

function matchPlain(
  passes: (value: string) => boolean,
  read: TextReader['read'],
  records: boolean,
): MatchFunction {
  return (node, state, next) => {
    const value = read(node, state.file);
    if (value === undefined || !passes(value)) {
      return false;
    }
    const seen = state.look('seen', node);
    if (!records) {
      return next(seen);
    }
    const whole = { node, value, start: 0, end: value.length };
    const occurrence: Occurrence = { ...whole, groups: new Map(), isPattern: false };
    return next(seen.with({ kind: 'occurrence', occurrence }));
  };
}

function comparisonFor(atom: PlainAtom): (value: string) => boolean {
  if (atom.kind === 'range') {
    const { from, to = Infinity } = atom;
    return (value) => value !== '' && from <= Number(value) && Number(value) <= to;
  }
  const wanted = atom.kind === 'symbol' ? atom.name : String(atom.value);
  return (value) => value === wanted;
}

function matchPattern(atom: FormOf<'pattern'>, read: TextReader['read']): MatchFunction {
  const pattern = new RegExp(atom.source, atom.flags.replace(/[dg]/g, ''));
  return (node, state, next) => {
    const value = read(node, state.file);
    // A pattern with the `y` flag would go on from its last match.
    pattern.lastIndex = 0;
    return value !== undefined && pattern.test(value) && next(state.look('seen', node));
  };
}

/** Binds the groups of the first occurrence. With `records`, it notes the occurrences too. */
function matchPatternWithFacts(
  atom: FormOf<'pattern'>,
  read: TextReader['read'],
  records: boolean,
): MatchFunction {
  const pattern = new RegExp(atom.source, `${atom.flags.replace(/[dg]/g, '')}dg`);
  const which = records && atom.flags.includes('g') ? 'all' : 'first';
  return (node, state, next) => {
    const value = read(node, state.file);
    const occurrences = value === undefined ? [] : occurrencesOf(pattern, node, value, which);
    const [first] = occurrences;
    if (!first) {
      return false;
    }
    let after = state.look('seen', node);
    for (const [name, group] of first.groups) {
      after = after.with({ kind: 'group', name, value: group });
    }
    if (records) {
      after = after.withAll(occurrences.map((occurrence) => ({ kind: 'occurrence', occurrence })));
    }
    return next(after);
  };
}
