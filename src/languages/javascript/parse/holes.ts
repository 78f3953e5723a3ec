// A hole is spelled as an identifier, but may stand where no identifier can, as in `from $source`
// or `switch (x) { $$$cases }`. It is then padded until it parses: `"$source"`, `case $$$cases:`.
import { applyEdits, type Edit } from '../../../core/text/edits';
import { holding, type Range, sameRange } from '../../../core/text/range';
import type { Node, NodeType } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import type { Dialect } from '../syntax/dialect';
import type { FlowType } from '../syntax/estree';
import { isIdentifier } from '../syntax/kinds';
import { nameAlone } from '../syntax/names';
import { type Fragment, type FragmentKind, isFragment, parseFragment } from './fragment';

export interface Hole extends Range {
  /** It gives text and not code, so among JSX children it stays in the text. */
  readonly isText: boolean;
  /** What to put round it, where that is known and need not be found by trying. */
  readonly padding?: Padding | undefined;
}

/** A hole at its offsets in a fragment's file. */
export interface PlacedHole extends Range {
  /** The hole with its padding. */
  readonly padded: Range;
}

export interface HoledFragment extends Fragment {
  /** In the order given. */
  readonly holes: readonly PlacedHole[];
}

export type Padding = readonly [before: string, after: string];

const NO_PADDING: Padding = ['', ''];
const BRACES: Padding = ['{', '}'];
const PADDINGS_TO_TRY: readonly Padding[] = [['', ';'], ['"', '"'], BRACES, ['case ', ':']];

/** How many of the holes before a fault may be to blame for it. */
const SUSPECT_COUNT = 2;

/** The offsets of a fault count from the start of `code`. */
export function parseWithHoles(
  code: string,
  holes: readonly Hole[],
  kind: FragmentKind,
  dialect: Dialect,
): HoledFragment | Fault {
  const paddings = new Map<Hole, Padding>();
  for (const hole of holes) {
    if (hole.padding) {
      paddings.set(hole, hole.padding);
    }
  }
  const parse = (): HoledFragment | Fault => parsePadded(code, holes, paddings, kind, dialect);

  const firstResult = parse();
  let result = firstResult;
  while (!isFragment(result)) {
    const better = padPastFault(result, holes, paddings, parse);
    if (!better) {
      return firstResult;
    }
    result = better;
  }

  // `<p>$x</p>` parses as it is, but as text. It has to be `<p>{$x}</p>`.
  const inText = codeHolesInJsxText(holes, result);
  for (const hole of inText) {
    paddings.set(hole, BRACES);
  }
  return inText.length > 0 ? parse() : result;
}

/** Adds one padding with which the parser gets further, if there is one, and gives the result. */
function padPastFault(
  fault: Fault,
  holes: readonly Hole[],
  paddings: Map<Hole, Padding>,
  parse: () => HoledFragment | Fault,
): HoledFragment | Fault | undefined {
  const reached = fault.offsets[0] ?? 0;
  const unpadded = holes.filter((hole) => hole.start <= reached && !paddings.has(hole));
  const suspects = unpadded.slice(-SUSPECT_COUNT).reverse();
  for (const hole of suspects) {
    for (const padding of PADDINGS_TO_TRY) {
      paddings.set(hole, padding);
      const result = parse();
      if (isFragment(result) || (result.offsets[0] ?? 0) > Math.max(reached, hole.end)) {
        return result;
      }
    }
    paddings.delete(hole);
  }
  return undefined;
}

function codeHolesInJsxText(holes: readonly Hole[], fragment: HoledFragment): Hole[] {
  return holes.filter((hole, index) => {
    if (hole.isText || hole.padding) {
      return false;
    }
    return fragment.file.innermost(fragment.holes[index] ?? hole).type === 'JSXText';
  });
}

/** Its range is that of the hole and its padding, in the padded code. */
interface PaddedHole extends Range {
  readonly hole: Hole;
  readonly padding: Padding;
}

function parsePadded(
  code: string,
  holes: readonly Hole[],
  paddings: ReadonlyMap<Hole, Padding>,
  kind: FragmentKind,
  dialect: Dialect,
): HoledFragment | Fault {
  const edits: Edit[] = [];
  const paddedHoles: PaddedHole[] = [];
  let growth = 0;
  for (const hole of holes) {
    const padding = paddings.get(hole) ?? NO_PADDING;
    const [before, after] = padding;
    const text = before + code.slice(hole.start, hole.end) + after;
    const start = hole.start + growth;
    growth += before.length + after.length;
    edits.push({ start: hole.start, end: hole.end, text });
    paddedHoles.push({ start, end: hole.end + growth, hole, padding });
  }

  const result = parseFragment(applyEdits(code, edits), kind, dialect);
  if (!isFragment(result)) {
    const offsets = result.offsets.map((offset) => offsetWithoutPadding(offset, paddedHoles));
    return { message: result.message, offsets };
  }
  return { ...result, holes: paddedHoles.map((hole) => placeHole(hole, result.range.start)) };
}

function offsetWithoutPadding(offset: number, paddedHoles: readonly PaddedHole[]): number {
  const around = holding(paddedHoles, offset);
  if (around) {
    return around.hole.start;
  }
  const previous = paddedHoles.findLast(({ end }) => end <= offset);
  const growth = previous ? previous.end - previous.hole.end : 0;
  return offset - growth;
}

function placeHole({ start, end, padding }: PaddedHole, codeStart: number): PlacedHole {
  const [before, after] = padding;
  const padded = { start: codeStart + start, end: codeStart + end };
  return { start: padded.start + before.length, end: padded.end - after.length, padded };
}

/** The node that is just the hole. There is none if it is part of a name, a string or a comment. */
export function nodeOfHole(hole: PlacedHole, file: SourceFile): Node | undefined {
  const node = file.innermost(hole.padded);
  if (!sameRange(hole, hole.padded)) {
    return node;
  }
  return isIdentifier(node) && sameRange(nameAlone(node, file), hole) ? node : undefined;
}

const MAY_BE_ONLY_A_NAME: ReadonlySet<NodeType | FlowType> = new Set([
  'ExpressionStatement',
  'VariableDeclarator',
  'Property',
  'PropertyDefinition',
  'JSXAttribute',
  'ImportSpecifier',
  'ImportDefaultSpecifier',
  'ExportSpecifier',
  'TSClassImplements',
  'TSEnumMember',
  'TSInterfaceHeritage',
  'TSPropertySignature',
  'TSTypeParameter',
  'TSTypeReference',
  'GenericTypeAnnotation',
  'TypeParameter',
]);

/** The statement, property, attribute, specifier or type that is just the name. Else the name. */
export function itemMadeOf(name: Node, file: SourceFile): Node {
  const parent = file.parent(name);
  if (!parent || !MAY_BE_ONLY_A_NAME.has(parent.type) || parent.start !== name.start) {
    return name;
  }
  const rest = file.text.slice(nameAlone(name, file).end, parent.end);
  return /^\s*[;,]?$/.test(rest) ? parent : name;
}
