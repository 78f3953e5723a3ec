// From a match and its template to targets: text, a deletion, or code.
import { commentParts } from '../../../../core/edit/plan/fillings';
import type { Change, FillWithCode, Slot, Target } from '../../../../core/edit/plan/model';
import type { TargetRequest } from '../../../../core/edit/plan/rules';
import { seatOfSelected, within } from '../../../../core/edit/plan/slots';
import { nodesOf } from '../../../../core/query/match/captures';
import { lookupIn } from '../../../../core/template/fill';
import { nodesIn, Refusal, valueOf } from '../../../../core/template/values';
import { contains, rangeOf } from '../../../../core/text/range';
import { isComment, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { statementRange } from '../../syntax/extents';
import { takesBareWord } from '../templates/check';
import { outlineOf, trimmed } from '../templates/outline';
import { shareOutComments } from './comments';
import { deletionOf } from './deletion';
import { Draft } from './draft';
import { fragmentKindsFor } from './fragment-kinds';
import { affectsVariables, declaresNames, freeNames, isBound, isProse } from './names';
import { nodeToReplace, type PlacedTemplate, readInPlace } from './placing';
import { occurrenceSlot, plainTextSlot, quotedNameSlot, stringContentSlot } from './text-targets';

export function planTargets(request: TargetRequest, change: Change, file: SourceFile): Target[] {
  const { occurrences } = request;
  if (!occurrences) {
    return [planTarget(request, change, file)];
  }
  if (occurrences.length === 0) {
    throw new Refusal(
      ':replace-in found no text to replace here. Give it a pattern, as in (str /old/).',
    );
  }
  return occurrences.map((occurrence) => {
    const slot = occurrenceSlot(occurrence, request, file);
    return plainTarget('text', slot, request, change, file);
  });
}

function planTarget(request: TargetRequest, change: Change, file: SourceFile): Target {
  const { node, template, captures, side } = request;
  const lookup = lookupIn(captures, valueOf({ kind: 'node', node: change.match.node }));
  const asText = (slot: Slot): Target => plainTarget('text', slot, request, change, file);
  if (takesBareWord(template, request.values)) {
    return asText(stringContentSlot(node, template, lookup, file));
  }
  if (node.type === 'Text') {
    return asText(plainTextSlot(node, template, lookup, file));
  }

  const outline = trimmed(outlineOf(template.fill(lookup, file)));
  if (outline.code === '') {
    return plainTarget('deletion', { ...deletionOf(node, file), side }, request, change, file);
  }

  const replaced = nodeToReplace(node, outline.code, file);
  const seat = seatOfSelected(replaced, file);
  const kinds = fragmentKindsFor(replaced, seat, outline.code);
  if (isComment(replaced) || kinds.length === 0) {
    return asText(plainTextSlot(replaced, template, lookup, file));
  }
  const quotedName = seat && quotedNameSlot(replaced, seat, request, lookup, file);
  if (quotedName) {
    return asText(quotedName);
  }
  return codeTarget(readInPlace(outline, replaced, kinds, file), request, change, file);
}

/** A target that carries nothing over. */
function plainTarget(
  kind: 'text' | 'deletion',
  slot: Slot,
  request: TargetRequest,
  change: Change,
  file: SourceFile,
): Target {
  const { start, end, node, fill, side } = slot;
  const isDeletion = kind === 'deletion';
  const mayBeCode = node.type === 'Text' && !isProse(slot, file);
  return {
    start,
    end,
    node,
    fill,
    side,
    kind,
    change,
    templateSource: request.template.source.text,
    template: '',
    skeleton: undefined,
    carried: [],
    captured: capturedNodes(request),
    used: [],
    placements: [],
    reachesOutside: false,
    names: [],
    mayRebind: mayBeCode || isBound(node, file) || (isDeletion && declaresNames([node])),
    isRaw: false,
    facts: isDeletion ? request.facts : [],
  };
}

function codeTarget(
  { node, outline, skeleton, isJsxChild }: PlacedTemplate,
  request: TargetRequest,
  change: Change,
  file: SourceFile,
): Target {
  const { renames } = change.terms.imports;
  const range = rangeOf(statementRange(node, file));
  const draft = new Draft(skeleton, outline.holes, { file, range, isJsxChild }, renames);
  const { stretches, placements, hasStatements } = draft.carried;
  const hoisted = shareOutComments(range, stretches, file);

  const keptNodes = placements.map(({ captured }) => captured);
  const mayRebind =
    hasStatements ||
    affectsVariables(skeleton) ||
    isBound(node, file) ||
    declaresNames([node], keptNodes);

  const fill: FillWithCode = (outer) => {
    outer.filled.add(target);
    const filling = draft.filling(outer, target);
    if (hoisted.length === 0) {
      return filling;
    }
    const comments = commentParts(within(outer, outer, target), hoisted, 'before');
    return { ...filling, parts: [...comments, ...filling.parts] };
  };
  const target: Target = {
    start: range.start,
    end: range.end,
    node,
    fill,
    side: request.side,
    kind: 'code',
    change,
    templateSource: request.template.source.text,
    template: outline.code,
    skeleton,
    carried: stretches,
    captured: capturedNodes(request),
    used: outline.holes.flatMap(({ value }) => nodesIn(value)),
    placements,
    reachesOutside: stretches.some((stretch) => !contains(range, stretch)),
    names: freeNames(skeleton).map(({ name }) => renames.get(name) ?? name),
    mayRebind,
    isRaw: outline.holes.some(({ value }) => value?.isRaw),
    facts: request.facts,
  };
  return target;
}

function capturedNodes({ captures }: TargetRequest): Node[] {
  return [...captures.values()].flatMap(nodesOf);
}
