// From a match and its template to targets: text, a deletion, or code.
import { bareTarget } from '../../../../core/edit/plan/bare-target';
import { shareOutComments } from '../../../../core/edit/plan/comments';
import { commentParts } from '../../../../core/edit/plan/fillings';
import type {
  Change,
  FillWithCode,
  Insertion,
  Slot,
  Target,
} from '../../../../core/edit/plan/model';
import { editedElsewhere } from '../../../../core/edit/plan/other-edits';
import { checkHasOccurrences, takesBareWord } from '../../../../core/edit/plan/plain-text';
import type { TargetRequest } from '../../../../core/edit/plan/rules';
import { seatOfSelected, within } from '../../../../core/edit/plan/slots';
import { nodesOf } from '../../../../core/query/match/captures';
import { trimmed } from '../../../../core/template/outline';
import { nodesIn } from '../../../../core/template/values';
import { contains, type Range, rangeOf } from '../../../../core/text/range';
import { isComment, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import type { FragmentKind } from '../../parse/fragment';
import { statementRange } from '../../syntax/extents';
import { isString } from '../../syntax/kinds';
import { outlineOf } from '../templates/outline';
import { inStyleOfFile } from '../templates/style';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';
import { modifierSlot } from './added-modifiers';
import { checkFitsSignature, listToAddTo } from './additions';
import { deletionOf } from './deletion';
import { Draft } from './draft';
import { fragmentKindsFor } from './fragment-kinds';
import { modifierWarning } from './modifier-warnings';
import { commentsLeftBehind, rescueComments } from './moved-items';
import { affectsVariables, declaresNames, freeNames, isBound, isProse } from './names';
import { nodeToReplace, parseAsFirstOf, type PlacedTemplate, readInPlace } from './placing';
import { codeFromTable, unquotedWarning } from './table-code';
import { occurrenceSlot, plainTextSlot, quotedNameSlot, stringContentSlot } from './text-targets';

export function planTargets(request: TargetRequest, change: Change, file: SourceFile): Target[] {
  const { occurrences, addition } = request;
  if (addition) {
    return addition.kind === 'items'
      ? itemsTarget(request, addition.end, change, file)
      : modifierTarget(request, addition.word, change, file);
  }
  if (!occurrences) {
    return [planTarget(request, change, file)];
  }
  checkHasOccurrences(occurrences);
  return occurrences.map((occurrence) => {
    const slot = occurrenceSlot(occurrence, request, file);
    return plainTarget('text', slot, request, change, file);
  });
}

function planTarget(request: TargetRequest, change: Change, file: SourceFile): Target {
  const { template, lookup, side } = request;
  const node = request.isAnySpelling ? spelledString(request.node, file) : request.node;
  const asText = (slot: Slot): Target => plainTarget('text', slot, request, change, file);
  if (takesBareWord(template, request.values)) {
    return asText(stringContentSlot(node, template, lookup, file));
  }
  if (node.type === 'Text') {
    return asText(plainTextSlot(node, template, lookup, file));
  }

  const filled = trimmed(outlineOf(template.fill(lookup, file)));
  const tableCode = codeFromTable(filled);
  const outline = tableCode === undefined ? filled : trimmed({ code: tableCode, holes: [] });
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
  if (tableCode !== undefined) {
    addWarning(
      change,
      replaced,
      unquotedWarning(tableCode, replaced, change.terms.imports.names, file),
    );
  }
  return codeTarget(readInPlace(outline, replaced, kinds, file), request, change, file);
}

/**
 * The word for an export's name stands in place of the `"f"` of `ns["f"]`. This gives that string.
 */
function spelledString(node: Node, file: SourceFile): Node {
  const written = node.type === 'Word' ? file.innermost(node) : node;
  return isString(written) ? written : node;
}

/** There is none if the template gives nothing for this match. */
function itemsTarget(
  request: TargetRequest,
  end: 'first' | 'last',
  change: Change,
  file: SourceFile,
): Target[] {
  const { node, list, template, lookup } = request;
  const outline = trimmed(outlineOf(template.fill(lookup, file)));
  if (outline.code === '') {
    return [];
  }
  const { key, kinds } = listToAddTo(node, list, outline.code, file);
  const skeleton = parseAsFirstOf(kinds, outline, file);
  const placed = { node, outline, skeleton, isJsxChild: false };
  checkFitsSignature(node, skeleton);
  const target = codeTarget(placed, request, change, file, { kind: 'items', key, end });
  return [target, ...commentsLeftBehind(target, change, file)];
}

/** There is none if the node has the modifier already. */
function modifierTarget(
  { node, sharedAs }: TargetRequest,
  word: string,
  change: Change,
  file: SourceFile,
): Target[] {
  const slot = modifierSlot(node, word, file);
  if (slot) {
    addWarning(change, slot, modifierWarning(slot.node, word, file));
  }
  // An async function is no constructor, and an export is seen from other files.
  return slot ? [{ ...bareTarget('text', slot, change), sharedAs, mayRebind: true }] : [];
}

function addWarning({ warnings }: Change, place: Range, message: string | undefined): void {
  if (message !== undefined) {
    warnings.push({ ...rangeOf(place), message });
  }
}

/** A target that carries nothing over. */
function plainTarget(
  kind: 'text' | 'deletion',
  slot: Slot,
  request: TargetRequest,
  change: Change,
  file: SourceFile,
): Target {
  const { node } = slot;
  const isDeletion = kind === 'deletion';
  const mayBeCode = node.type === 'Text' && !isProse(slot, file);
  return {
    ...bareTarget(kind, slot, change),
    sharedAs: request.sharedAs,
    templateSource: request.template.source.text,
    captured: capturedNodes(request),
    mayRebind: mayBeCode || isBound(node, file) || (isDeletion && declaresNames([node])),
    facts: isDeletion ? request.facts : [],
  };
}

/** An item that is added to a list of one of these kinds declares a name. */
const BINDING_KINDS: ReadonlySet<FragmentKind> = new Set(['parameters', 'patternProperties']);

function codeTarget(
  placed: PlacedTemplate,
  request: TargetRequest,
  change: Change,
  file: SourceFile,
  insertion?: Insertion,
): Target {
  const { node, isJsxChild } = placed;
  const {
    imports: { renames },
    style,
  } = change.terms;
  const followsFile = style !== 'template';
  const { outline, skeleton } = followsFile ? inStyleOfFile(placed, file, node) : placed;
  const range = rangeOf(statementRange(node, file));
  const isEditedElsewhere = editedElsewhere(change.match, range, insertion);
  const draft = new Draft(
    skeleton,
    outline.holes,
    { file, range, isJsxChild, followsFile, isEditedElsewhere },
    renames,
  );
  const { stretches, placements, hasStatements } = draft.carried;
  const hoisted = insertion ? [] : shareOutComments(JAVASCRIPT_SYNTAX, range, stretches, file);

  rescueComments(change.match, stretches, insertion, file);

  const keptNodes = placements.map(({ captured }) => captured);
  const changesDeclarations = insertion
    ? BINDING_KINDS.has(skeleton.kind)
    : isBound(node, file) || declaresNames([node], keptNodes);
  const mayRebind =
    hasStatements ||
    affectsVariables(skeleton) ||
    draft.textAffectsVariables ||
    changesDeclarations;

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
    insertion,
    kind: 'code',
    sharedAs: request.sharedAs,
    change,
    templateSource: request.template.source.text,
    template: outline.code,
    skeleton,
    carried: stretches,
    captured: capturedNodes(request),
    used: outline.holes.flatMap(({ value }) => nodesIn(value)),
    placements,
    reachesOutside: stretches.some(
      (stretch) => insertion !== undefined || !contains(range, stretch),
    ),
    names: [
      ...freeNames(skeleton).map(({ name }) => renames.get(name) ?? name),
      ...draft.namesFromTables,
    ],
    mayRebind,
    isRaw: outline.holes.some(({ value }) => value?.isRaw),
    facts: insertion ? [] : request.facts,
  };
  return target;
}

function capturedNodes({ captures }: TargetRequest): Node[] {
  return [...captures.values()].flatMap(nodesOf);
}
