// Symbols, strings, numbers and patterns, where they test a name or a value.
import { nameOf } from '../../../languages/javascript/syntax/names';
import type { Node } from '../../tree/nodes';
import type { Captured } from '../match/captures';
import type { Compiler } from './compile';
import type { FormContext, TextReader } from './form-context';
import type { FormOf } from '../forms';
import { type Matcher, shape, where } from '../match/matcher';
import { certainText, type Need, needWords, NO_NEED } from '../match/screen';
import type { Fact, Occurrence } from '../match/state';

type TextAtom = FormOf<'symbol' | 'string' | 'number' | 'pattern' | 'range'>;

/** The symbols that mean themselves, and not an identifier. */
export function keywordMatcher(word: string): Matcher | undefined {
  const types = KEYWORD_TYPES.get(word);
  const isIt = (node: Node): boolean =>
    node.type === 'Literal' ? node.raw === word : (nameOf(node) ?? word) === word;
  return types && where(shape(types, [], needWords(word, 'name')), isIt);
}

const KEYWORD_TYPES = new Map<string, Node['type'][]>([
  ['true', ['Literal']],
  ['false', ['Literal']],
  ['null', ['Literal']],
  ['this', ['ThisExpression', 'JSXIdentifier']],
  ['super', ['Super']],
  ['import', ['Word']],
]);

export function textTest(
  compiler: Compiler,
  atom: TextAtom,
  slot: FormContext,
  { read, spelling }: TextReader,
): Matcher {
  const need = (text: string): Need => (spelling === 'none' ? NO_NEED : needWords(text, spelling));
  const records = slot.inherited.recordsOccurrences ?? false;
  if (atom.kind === 'pattern') {
    const groups = groupNames(atom);
    for (const name of groups) {
      compiler.noteName('group', name, atom.place, slot);
    }
    const isPlain = groups.length === 0 && !records;
    const pattern = new RegExp(
      atom.source,
      `${atom.flags.replace(/[dg]/g, '')}${isPlain ? '' : 'dg'}`,
    );
    return {
      need: need(certainText(atom.source, atom.flags)),
      match(node, before, next) {
        const state = before.look('seen', node);
        const value = read(node, state.file);
        if (value === undefined) {
          return false;
        }
        pattern.lastIndex = 0;
        if (isPlain) {
          return pattern.test(value) && next(state);
        }
        const found = occurrences(pattern, node, value, records && atom.flags.includes('g'));
        const facts = [...(found[0]?.groups ?? [])].map(([name, group]): Fact => ({
          kind: 'group',
          name,
          value: group,
        }));
        if (records) {
          for (const occurrence of found) {
            facts.push({ kind: 'occurrence', occurrence });
          }
        }
        return found.length > 0 && next(state.withAll(facts));
      },
    };
  }
  const passes = equality(atom);
  return {
    need:
      atom.kind === 'symbol'
        ? need(atom.name)
        : atom.kind === 'string'
          ? need(atom.value)
          : NO_NEED,
    match(node, before, next) {
      const value = read(node, before.file);
      if (value === undefined || !passes(value)) {
        return false;
      }
      const state = before.look('seen', node);
      if (!records) {
        return next(state);
      }
      return next(
        state.with({
          kind: 'occurrence',
          occurrence: {
            node,
            value,
            start: 0,
            end: value.length,
            groups: new Map(),
            isPattern: false,
          },
        }),
      );
    },
  };
}

function equality(atom: Exclude<TextAtom, { kind: 'pattern' }>): (value: string) => boolean {
  if (atom.kind === 'range') {
    return (value) =>
      value !== '' && atom.from <= Number(value) && Number(value) <= (atom.to ?? Infinity);
  }
  const wanted = atom.kind === 'symbol' ? atom.name : String(atom.value);
  return (value) => value === wanted;
}

/** The numbers and names of a pattern's groups. */
function groupNames({ source, flags }: FormOf<'pattern'>): string[] {
  const empty = new RegExp(`|${source}`, flags).exec('');
  return [
    ...Array.from({ length: (empty?.length ?? 1) - 1 }, (_, index) => String(index + 1)),
    ...Object.keys(empty?.groups ?? {}),
  ];
}

/** `pattern` has the flags `d` and `g`. */
export function occurrences(
  pattern: RegExp,
  node: Node,
  value: string,
  all: boolean,
): Occurrence[] {
  const found: Occurrence[] = [];
  for (const { 0: text, index, indices } of value.matchAll(pattern)) {
    const groups = new Map<string, Captured>();
    const numbered = (indices ?? []).slice(1).map((range, at) => [String(at + 1), range] as const);
    for (const [name, range] of [...numbered, ...Object.entries(indices?.groups ?? {})]) {
      // A group that took no part is unbound.
      const [start, end] = range ?? [];
      if (start === undefined || end === undefined) {
        continue;
      }
      groups.set(name, {
        kind: 'text',
        text: value.slice(start, end),
        stretch: { node, value, start, end },
      });
    }
    found.push({ node, value, start: index, end: index + text.length, groups, isPattern: true });
    if (!all) {
      break;
    }
  }
  return found;
}
