// A hole is spelled as an identifier, but may stand where no identifier can: `from $source`, `switch (x) { $$$cases }`.
import { applyEdits, type Edit } from '../../../core/text/edits';
import { holding, type Range, sameRange } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import type { Dialect } from '../syntax/dialect';
import { nameAlone } from '../syntax/names';
import { type Fragment, type FragmentKind, isFragment, parseFragment } from './fragment';

export interface Hole extends Range {
  /** Gives text and not code, so among JSX children it stays in the text. */
  readonly isText: boolean;
  /** What to put round it, where that is known and need not be found by trying. */
  readonly padding?: Padding | undefined;
}

export interface PlacedHole extends Range {
  /** The hole with what was put round it to make it parse. */
  readonly padded: Range;
}

export interface HoledFragment extends Fragment {
  /** In the order given. */
  readonly holes: readonly PlacedHole[];
}

export type Padding = readonly [before: string, after: string];

const BRACES: Padding = ['{', '}'];
const PADDINGS: readonly Padding[] = [['', ';'], ['"', '"'], BRACES, ['case ', ':']];

/** The offsets of a fault count from the start of `code`. */
export function parseWithHoles(
  code: string,
  holes: readonly Hole[],
  context: FragmentKind,
  dialect: Dialect,
): HoledFragment | Fault {
  const paddings = new Map<Hole, Padding>(
    holes.flatMap((hole) => (hole.padding ? [[hole, hole.padding]] : [])),
  );
  const attempt = (): HoledFragment | Fault => parsePadded(code, holes, paddings, context, dialect);
  const first = attempt();
  let result = first;
  while (!isFragment(result)) {
    const reached = result.offsets[0] ?? 0;
    const suspects = holes
      .filter((hole) => hole.start <= reached && !paddings.has(hole))
      .slice(-2)
      .reverse();
    const better = firstImprovement(suspects, paddings, attempt, reached);
    if (!better) {
      return first;
    }
    result = better;
  }
  const { file, holes: placed } = result;
  const inText = holes.filter(
    (hole, index) =>
      !hole.isText && !hole.padding && file.innermost(placed[index] ?? hole).type === 'JSXText',
  );
  for (const hole of inText) {
    paddings.set(hole, BRACES);
  }
  return inText.length > 0 ? attempt() : result;
}

function firstImprovement(
  suspects: readonly Hole[],
  paddings: Map<Hole, Padding>,
  attempt: () => HoledFragment | Fault,
  reached: number,
): HoledFragment | Fault | undefined {
  for (const hole of suspects) {
    for (const padding of PADDINGS) {
      paddings.set(hole, padding);
      const result = attempt();
      if (isFragment(result) || (result.offsets[0] ?? 0) > Math.max(reached, hole.end)) {
        return result;
      }
    }
    paddings.delete(hole);
  }
  return undefined;
}

function parsePadded(
  code: string,
  holes: readonly Hole[],
  paddings: ReadonlyMap<Hole, Padding>,
  context: FragmentKind,
  dialect: Dialect,
): HoledFragment | Fault {
  const edits: Edit[] = [];
  let shift = 0;
  const placed = holes.map((hole) => {
    const [before, after] = paddings.get(hole) ?? ['', ''];
    edits.push({ ...hole, text: before + code.slice(hole.start, hole.end) + after });
    const padded = {
      start: hole.start + shift,
      end: hole.end + (shift += before.length + after.length),
    };
    return { ...padded, before, after, hole, shift };
  });
  const result = parseFragment(applyEdits(code, edits), context, dialect);
  if (!isFragment(result)) {
    const unpadded = (offset: number): number =>
      holding(placed, offset)?.hole.start ??
      offset - (placed.findLast(({ end }) => end <= offset)?.shift ?? 0);
    return { message: result.message, offsets: result.offsets.map(unpadded) };
  }
  const base = result.range.start;
  return {
    ...result,
    holes: placed.map(({ start, end, before, after }) => ({
      start: base + start + before.length,
      end: base + end - after.length,
      padded: { start: base + start, end: base + end },
    })),
  };
}

/** The node that is the hole and nothing else. Nothing where the hole is part of a name, a string or a comment. */
export function nodeOfHole(hole: PlacedHole, file: SourceFile): Node | undefined {
  const node = file.innermost(hole.padded);
  if (!sameRange(hole, hole.padded)) {
    return node;
  }
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
  return isName && sameRange(nameAlone(node, file), hole) ? node : undefined;
}

const MAY_BE_ONLY_A_NAME =
  /^(ExpressionStatement|Property|PropertyDefinition|VariableDeclarator|JSXAttribute|(Import|ImportDefault|Export)Specifier|TS(PropertySignature|TypeReference|EnumMember|TypeParameter|InterfaceHeritage|ClassImplements)|GenericTypeAnnotation|TypeParameter)$/;

/** The statement, property, attribute, specifier or type that is made of the name alone. Else the name. */
export function itemMadeOf(name: Node, file: SourceFile): Node {
  const parent = file.parent(name);
  if (!parent || !MAY_BE_ONLY_A_NAME.test(parent.type) || parent.start !== name.start) {
    return name;
  }
  return /^\s*[;,]?$/.test(file.text.slice(nameAlone(name, file).end, parent.end)) ? parent : name;
}
