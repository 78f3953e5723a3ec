// Parses code that is not a whole file, such as a snippet or a template, inside a wrapper.
import { applyEdits, byOrderOfEdits, type Edit, insertAt, offsetsBefore } from '../../text/edits';
import { bySourceOrder, contains, type Range, rangeOf, sameRange, shifted } from '../../text/range';
import type { Node } from '../../tree/nodes';
import { type Fault, TOO_DEEP } from '../../tree/parse-result';
import { endBeforeSeparator } from '../../tree/separators';
import type { SourceFile } from '../../tree/source-file';
import { inParentheses } from './extents';
import type { FragmentWrapper, Surround } from './fragment-rules';
import type { Grammar } from './grammar';

export interface FragmentHole extends Range {
  readonly padded: Range;
  /** Set if the hole is a whole name. */
  readonly name: Node | undefined;
  /** The largest node that is nothing but the hole, such as a statement or a parameter. */
  readonly item: Node | undefined;
  /** It follows a modifier or a decorator, and makes one node with it. */
  readonly isStandIn: boolean;
}

export interface CodeFragment {
  readonly file: SourceFile;
  /** Where the code is in `file`. */
  readonly range: Range;
  readonly nodes: readonly Node[];
  readonly holes: readonly FragmentHole[];
}

export function isParsed(result: CodeFragment | Fault): result is CodeFragment {
  return 'nodes' in result;
}

/** Each try is a parse, and a template that is simply wrong fails them all. */
const MOST_TRIES = 250;

/** `holes` are names in `code`. A fault has its offset in `code`. */
export function parseCode(
  grammar: Grammar,
  code: string,
  holes: readonly Range[],
  kind: string,
): CodeFragment | Fault {
  const attempt = (paddings: Paddings, standIns: Paddings = new Map()): CodeFragment | Fault =>
    parsePadded(grammar, {
      code,
      holes,
      kind,
      paddings: new Map([...paddings, ...standIns]),
      standIns,
    });

  const standIns = standInsFor(grammar, code, holes);
  const withStandIns = standIns.size > 0 ? attempt(new Map(), standIns) : undefined;
  if (withStandIns && isParsed(withStandIns)) {
    return withStandIns;
  }
  const plain = attempt(new Map());
  if (isParsed(plain)) {
    return plain;
  }
  const loneHoles = holes.filter((hole) => mayBeWholeItem(hole, code));
  let tries = 0;
  for (const paddings of waysToPad(loneHoles, grammar.fragments.paddings)) {
    const padded = attempt(paddings);
    if (isParsed(padded)) {
      return padded;
    }
    tries += 1;
    if (tries >= MOST_TRIES) {
      break;
    }
  }
  return plain;
}

type Paddings = ReadonlyMap<Range, Surround>;

function standInsFor(grammar: Grammar, code: string, holes: readonly Range[]): Paddings {
  const standIns = new Map<Range, Surround>();
  for (const hole of holes) {
    const standIn = grammar.fragments.standInAfter(code.slice(0, hole.start), code.slice(hole.end));
    if (standIn) {
      standIns.set(hole, standIn);
    }
  }
  return standIns;
}

function mayBeWholeItem({ start, end }: Range, code: string): boolean {
  const startsItem = /(^|[\n{(,;})>]|\w\s)\s*$/.test(code.slice(0, start));
  const endsItem = /^(\s*($|[\n,})#])|\s+[\w/])/.test(code.slice(end));
  return startsItem && endsItem;
}

/** One padding for all the holes, and then every choice, those with the fewest paddings first. */
function* waysToPad(holes: readonly Range[], paddings: readonly Surround[]): Generator<Paddings> {
  function* choices(count: number, from: number): Generator<[Range, Surround][]> {
    if (count === 0) {
      yield [];
      return;
    }
    for (const [index, hole] of holes.entries()) {
      for (const rest of index >= from ? choices(count - 1, index + 1) : []) {
        yield* paddings.map((padding): [Range, Surround][] => [[hole, padding], ...rest]);
      }
    }
  }
  for (const padding of holes.length > 1 ? paddings : []) {
    yield new Map(holes.map((hole) => [hole, padding]));
  }
  for (let count = 1; count <= holes.length; count++) {
    for (const choice of choices(count, 0)) {
      yield new Map(choice);
    }
  }
}

interface PaddedCode {
  readonly code: string;
  readonly holes: readonly Range[];
  readonly kind: string;
  readonly paddings: Paddings;
  readonly standIns: Paddings;
}

function parsePadded(
  grammar: Grammar,
  { code, holes, kind, paddings, standIns }: PaddedCode,
): CodeFragment | Fault {
  const wrapper = grammar.fragments.wrapperFor(kind, code);
  const [opening, closing] = wrapper.around;
  const insertions = [
    insertAt(0, opening),
    ...marginsFor(code, wrapper.margin),
    ...[...paddings].flatMap(([hole, [before, after]]) => [
      insertAt(hole.start, before),
      insertAt(hole.end, after),
    ]),
  ].sort(byOrderOfEdits);
  const text = applyEdits(code, insertions) + closing;
  const { file, faults } = grammar.parse('fragment', text);
  const fault = faults.find(({ isOfContext }) => !isOfContext);
  if (fault || !file) {
    const offset = offsetsBefore(insertions)(fault?.offsets[0] ?? 0);
    return { message: fault?.message ?? TOO_DEEP, offsets: [Math.min(offset, code.length)] };
  }

  const range = { start: opening.length, end: text.length - closing.length };
  const nodes = rootsIn(grammar, range, file, wrapper);
  const placed = holes.map((hole): FragmentHole => {
    const earlier = insertions.filter(({ start }) => start <= hole.start);
    const inFile = shifted(
      rangeOf(hole),
      earlier.reduce((sum, edit) => sum + edit.text.length, 0),
    );
    const [before = '', after = ''] = paddings.get(hole) ?? [];
    const padded = { start: inFile.start - before.length, end: inFile.end + after.length };
    const name = nameAt(grammar, inFile, file);
    const isStandIn = standIns.has(hole);
    const item =
      name && (isStandIn ? file.parent(name) : itemRound(grammar, name, padded, range, file));
    return { ...inFile, padded, name, item, isStandIn };
  });
  // A padding has to go when its hole is filled, so it must be a part of the hole's item.
  const keepsPadding = ({ padded, item, start, end }: FragmentHole): boolean =>
    !sameRange(padded, { start, end }) &&
    !(item && contains(item, { start: padded.start, end: endBeforeSeparator(padded.end, file) }));
  if (!nodes || placed.some(keepsPadding)) {
    return { message: `this cannot be read as ${kind}`, offsets: [0] };
  }
  return { file, range, nodes, holes: placed };
}

function marginsFor(code: string, margin: string | undefined): Edit[] {
  if (!margin || code.startsWith('\n')) {
    return [];
  }
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  return lineStarts.map((start) => insertAt(start, margin));
}

/** Nothing, unless the range is neighbouring nodes and no more. `a) + f(b` leaves its wrapper. */
function rootsIn(
  grammar: Grammar,
  range: Range,
  file: SourceFile,
  wrapper: FragmentWrapper,
): Node[] | undefined {
  const roots: Node[] = [];
  const parents = new Set<Node>();
  file.shape.walk(file.program, (node, parent) => {
    const isRoot = parent !== undefined && contains(range, node);
    if (isRoot) {
      roots.push(node);
      parents.add(parent);
    }
    return !isRoot;
  });
  roots.sort(bySourceOrder);
  const [first] = roots;
  const last = roots.at(-1);
  if (!first || !last) {
    return file.tokenAfter(range.start) >= range.end ? [] : undefined;
  }
  const startsThere = file.tokenAfter(range.start) === inParentheses(first, range).start;
  const codeEnd = endBeforeSeparator(file.tokenEndBefore(range.end), file);
  if (parents.size > 1 || !startsThere || inParentheses(last, range).end < codeEnd) {
    return undefined;
  }
  if (!wrapper.isExpression) {
    return roots;
  }
  const expression = roots.length === 1 ? grammar.expressionOf(first) : undefined;
  return expression && [expression];
}

function nameAt(grammar: Grammar, hole: Range, file: SourceFile): Node | undefined {
  const node = file.innermost(hole);
  return sameRange(node, hole) && grammar.nameOf(node) !== undefined ? node : undefined;
}

function itemRound(
  grammar: Grammar,
  name: Node,
  padded: Range,
  code: Range,
  file: SourceFile,
): Node {
  const isMadeOf = (parent: Node, child: Node): boolean => {
    const isStatementOfIt = grammar.expressionOf(parent) === child && parent.start === child.start;
    return (
      contains(code, parent) &&
      parent !== file.program &&
      (contains(padded, parent) || isStatementOfIt)
    );
  };
  let item = name;
  for (
    let parent = file.parent(item);
    parent && isMadeOf(parent, item);
    parent = file.parent(item)
  ) {
    item = parent;
  }
  return item;
}
