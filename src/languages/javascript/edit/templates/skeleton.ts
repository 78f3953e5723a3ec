// A skeleton is an outline that has been parsed. Many matches share one, so they are kept.
import type { ParsedTemplate } from '../../../../core/edit/plan/model';
import type { Outline } from '../../../../core/template/outline';
import { lazy } from '../../../../core/text/lazy';
import { holding, type Range } from '../../../../core/text/range';
import { childAt, type Node } from '../../../../core/tree/nodes';
import type { Fault } from '../../../../core/tree/parse-result';
import { type FragmentKind, isFragment } from '../../parse/fragment';
import {
  type Hole,
  type HoledFragment,
  nodeOfHole,
  parseWithHoles,
  type PlacedHole,
} from '../../parse/holes';
import type { Dialect } from '../../syntax/dialect';
import { isAttributeString } from '../../syntax/values';
import { someNode } from '../../syntax/walk';
import { modifiedNode, standInFor } from './modifiers';

export interface SkeletonHole extends PlacedHole {
  /** Set where the hole stands for code. */
  readonly node: Node | undefined;
  /** The innermost node or comment round the hole. */
  readonly holder: Node;
  /** For a hole after a modifier or a decorator, the declaration or member that the two make. */
  readonly modified: Node | undefined;
}

export interface Skeleton extends HoledFragment, ParsedTemplate {
  readonly holes: readonly SkeletonHole[];
}

const CACHE_LIMIT = 2000;
const cache = new Map<string, Skeleton | Fault>();

export function skeletonOf(
  outline: Outline,
  kind: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const { code } = outline;
  const holes = outline.holes.map((hole): Hole => {
    const { start, end, isText } = hole;
    return { start, end, isText, padding: standInFor(hole, code) };
  });
  const key = `${kind} ${dialect.syntax} ${dialect.parser} ${holes.map(keyOf).join()} ${code}`;
  let skeleton = cache.get(key);
  if (!skeleton) {
    if (cache.size >= CACHE_LIMIT) {
      cache.clear();
    }
    skeleton = parseWithStandIns(code, holes, kind, dialect);
    cache.set(key, skeleton);
  }
  return skeleton;
}

function keyOf({ start, isText, padding }: Hole): string {
  return `${isText ? -start : start}${padding?.join('_') ?? ''}`;
}

/**
 * A stand-in is only a guess from the text before its hole, which may turn out to be in a string.
 */
function parseWithStandIns(
  code: string,
  holes: readonly Hole[],
  kind: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const skeleton = parseSkeleton(code, holes, kind, dialect);
  const isMistaken = (hole: Hole, index: number): boolean => {
    const followsModifier = isFragment(skeleton) && skeleton.holes[index]?.modified !== undefined;
    return hole.padding !== undefined && !followsModifier;
  };
  if (!holes.some(isMistaken)) {
    return skeleton;
  }
  const corrected = holes.map((hole, index) =>
    isMistaken(hole, index) ? { ...hole, padding: undefined } : hole,
  );
  return parseWithStandIns(code, corrected, kind, dialect);
}

function parseSkeleton(
  code: string,
  holes: readonly Hole[],
  kind: FragmentKind,
  dialect: Dialect,
): Skeleton | Fault {
  const fragment = parseWithHoles(code, holes, kind, dialect);
  if (!isFragment(fragment)) {
    return fragment;
  }
  if (dialect.syntax === 'js' && hasTypeArguments(code, holes, kind, dialect)) {
    const message = 'JavaScript would read its type arguments as comparisons';
    return { message, offsets: [code.indexOf('<')] };
  }
  const { file } = fragment;
  const placed = fragment.holes.map((hole, index): SkeletonHole => {
    const comment = holding(file.comments, hole.start);
    if (comment) {
      return { ...hole, node: undefined, holder: comment, modified: undefined };
    }
    const modified = holes[index]?.padding && modifiedNode(hole, file);
    return { ...hole, node: nodeOfHole(hole, file), holder: file.innermost(hole), modified };
  });
  return { ...fragment, holes: placed, ownTokens: lazy(() => ownTokensOf(fragment)) };
}

/** `f<T>(x)` parses as JavaScript too, but its author meant TypeScript. */
function hasTypeArguments(
  code: string,
  holes: readonly Hole[],
  kind: FragmentKind,
  dialect: Dialect,
): boolean {
  if (!/<[^]*>\s*[(`]/.test(code)) {
    return false;
  }
  const typed = parseWithHoles(code, holes, kind, { ...dialect, syntax: 'tsx' });
  const isInstantiated = (node: Node): boolean => childAt(node, 'typeArguments') !== undefined;
  return isFragment(typed) && someNode(typed.file.program, isInstantiated);
}

/**
 * The group is a token that has to be kept. Separators, brackets, and a keyword that opens a list
 * with a hole in it are left out, since they come and go with the items of a list.
 */
const TOKEN = /(?:implements|extends)\s+(?=_\$\d+_)|([\p{ID_Continue}$]+|[^\s,;(){}|&<>])/gu;

function ownTokensOf({ file, range, holes }: HoledFragment): Range[] {
  const paddedHoles = holes.map(({ padded }) => padded);
  const isOwnCode = ({ start }: Range): boolean => {
    if (holding(paddedHoles, start) ?? holding(file.comments, start)) {
      return false;
    }
    // JSX text and attribute strings are spelled anew when they land in an expression.
    const holder = file.innermost({ start, end: start + 1 });
    return holder.type !== 'JSXText' && !isAttributeString(holder, file);
  };
  const tokens: Range[] = [];
  for (const { 1: token, index } of file.slice(range).matchAll(TOKEN)) {
    if (token !== undefined) {
      tokens.push({ start: range.start + index, end: range.start + index + token.length });
    }
  }
  return tokens.filter(isOwnCode);
}

/** Where an offset of the skeleton is in its outline, which lacks the wrapper and the paddings. */
export function offsetInOutline(offset: number, { holes, range }: Skeleton): number {
  let paddingBefore = 0;
  for (const { padded, start, end } of holes) {
    if (padded.end <= offset) {
      paddingBefore += padded.end - padded.start - (end - start);
    }
  }
  return offset - range.start - paddingBefore;
}
