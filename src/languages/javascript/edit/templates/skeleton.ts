// A template parsed with a name in the place of each hole. Many matches share one, so they are kept.
import type { FilledHole, FilledTemplate } from '../../../../core/template/fill';
import { holding } from '../../../../core/text/range';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { Fault } from '../../../../core/tree/parse-result';
import { isFragment, type FragmentKind } from '../../parse/fragment';
import {
  nodeOfHole,
  parseWithHoles,
  type Hole,
  type HoledFragment,
  type PlacedHole,
} from '../../parse/holes';
import type { Dialect } from '../../syntax/dialect';
import { someNode } from '../../syntax/walk';
import { modifiedNode, standInFor } from './modifiers';

/** What stands for a hole while a template is parsed. */
export const PLACEHOLDER = /_\$\d+_/;

/** The text to parse, and the holes in it. */
export interface Outline {
  readonly code: string;
  readonly holes: readonly (Hole & FilledHole)[];
}

export interface SkeletonHole extends PlacedHole {
  /** Set where the hole stands for code. */
  readonly node: Node | undefined;
  /** The innermost node or comment round the hole. */
  readonly holder: Node;
  /** For a hole after a modifier or a decorator, the declaration or member that they make up with it. */
  readonly modified: Node | undefined;
}

export interface Skeleton extends HoledFragment {
  readonly holes: readonly SkeletonHole[];
}

export function outline(filled: FilledTemplate): Outline {
  const numbers = new Map<string, number>();
  const holes: (Hole & FilledHole)[] = [];
  let code = '';
  for (const piece of filled) {
    const pasted = typeof piece === 'string' ? piece : pastedText(piece);
    if (pasted !== undefined || typeof piece === 'string') {
      code += pasted ?? '';
      continue;
    }
    if (!numbers.has(piece.identity)) {
      numbers.set(piece.identity, numbers.size);
    }
    const start = code.length;
    code += `_$${numbers.get(piece.identity) ?? 0}_`;
    const { name, value, identity } = piece;
    holes.push({ name, value, identity, start, end: code.length, isText: value?.kind === 'text' });
  }
  return { code, holes };
}

/** Raw text and operators become part of the template: no name could stand in for them. */
function pastedText({ value }: FilledHole): string | undefined {
  if (value?.kind === 'text') {
    return value.isRaw ? value.text : undefined;
  }
  const word = value?.kind === 'code' ? value.nodes[0] : undefined;
  if (word?.type !== 'Word') {
    return undefined;
  }
  return /^(typeof|void|delete)$/.test(word.name) ? `${word.name} ` : word.name;
}

const CACHE_LIMIT = 2000;
const cache = new Map<string, Skeleton | Fault>();

export function skeletonOf(
  { code, holes: plain }: Outline,
  context: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const holes = plain.map((hole): Hole => {
    const { start, end, isText } = hole;
    return { start, end, isText, padding: standInFor(hole, code) };
  });
  const holeKeys = holes.map(
    ({ start, isText, padding }) => `${isText ? -start : start}${padding?.join('_') ?? ''}`,
  );
  const key = `${context} ${dialect.syntax} ${dialect.parser} ${holeKeys.join()} ${code}`;
  let skeleton = cache.get(key);
  if (!skeleton) {
    if (cache.size >= CACHE_LIMIT) {
      cache.clear();
    }
    cache.set(key, (skeleton = parseWithStandIns(code, holes, context, dialect)));
  }
  return skeleton;
}

/** A stand-in is only a guess from the text before its hole, which may turn out to be in a string. */
function parseWithStandIns(
  code: string,
  holes: readonly Hole[],
  context: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const skeleton = parse(code, holes, context, dialect);
  const isMistaken = (hole: Hole, index: number): boolean =>
    hole.padding !== undefined && !(isFragment(skeleton) && skeleton.holes[index]?.modified);
  if (!holes.some(isMistaken)) {
    return skeleton;
  }
  const corrected = holes.map((hole, index) =>
    isMistaken(hole, index) ? { ...hole, padding: undefined } : hole,
  );
  return parseWithStandIns(code, corrected, context, dialect);
}

function parse(
  code: string,
  holes: readonly Hole[],
  context: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const fragment = parseWithHoles(code, holes, context, dialect);
  if (!isFragment(fragment)) {
    return fragment;
  }
  if (dialect.syntax === 'js' && /<[^]*>\s*[(`]/.test(code)) {
    const typed = parseWithHoles(code, holes, context, { ...dialect, syntax: 'tsx' });
    if (
      isFragment(typed) &&
      someNode(typed.file.program, (node) => childAt(node, 'typeArguments') !== undefined)
    ) {
      return {
        message: 'JavaScript would read its type arguments as comparisons',
        offsets: [code.indexOf('<')],
      };
    }
  }
  const { file } = fragment;
  const placed = fragment.holes.map((hole, index): SkeletonHole => {
    const comment = holding(file.comments, hole.start);
    return {
      ...hole,
      node: comment ? undefined : nodeOfHole(hole, file),
      holder: comment ?? file.innermost(hole),
      modified: holes[index]?.padding && !comment ? modifiedNode(hole, file) : undefined,
    };
  });
  return { ...fragment, holes: placed };
}
