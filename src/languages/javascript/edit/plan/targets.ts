// From a match and its template to targets.
import type { Change, Target } from '../../../../core/edit/plan/model';
import { notes } from '../../../../core/edit/plan/fillings';
import { type Slot, within } from '../../../../core/edit/plan/slots';
import { type Captures, nodesOf } from '../../../../core/query/match/captures';
import { type Form, isList, LANDMARK_OPERATORS, mentions } from '../../../../core/query/forms';
import type { Fact, Occurrence } from '../../../../core/query/match/state';
import { type Lookup, lookupIn } from '../../../../core/template/fill';
import type { Template } from '../../../../core/template/template';
import { Refusal, valueOf } from '../../../../core/template/values';
import { contains, type Range } from '../../../../core/text/range';
import { childAt, field, isComment, type Node } from '../../../../core/tree/nodes';
import type { Fault } from '../../../../core/tree/parse-result';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isFragment } from '../../parse/fragment';
import { typeOf } from '../../syntax/estree';
import { statementRange } from '../../syntax/extents';
import { dialectOf } from '../../syntax/file';
import { isStatement, isString } from '../../syntax/kinds';
import { withoutCasts } from '../../syntax/operands';
import { spellingOf } from '../../syntax/spelling';
import { styleOf } from '../../syntax/style';
import { escapeText, quoted } from '../templates/escape';
import { outline, type Outline, type Skeleton, skeletonOf } from '../templates/skeleton';
import { shareOutComments } from './comments';
import { contextsFor } from './fragment-kinds';
import { deletionOf } from './deletion';
import { Draft } from './draft';
import { keepingExport } from './exported';
import { affectsVariables, declaresNames, freeNames, isBound, isProse } from './names';
import { textTarget } from './text-targets';

/** One node to replace. */
export interface TargetRequest {
  readonly node: Node;
  readonly template: Template;
  readonly captures: Captures;
  readonly facts: readonly Fact[];
  readonly side: Slot['side'];
  /** The forms that selected the node. */
  readonly values: readonly Form[];
  /** Set for `:replace-in`. */
  readonly occurrences: readonly Occurrence[] | undefined;
}

/** `(str /pattern/)`, for which a bare word is the string's new value. */
function isPatternString(form: Form | undefined): boolean {
  if (isList(form, ...LANDMARK_OPERATORS)) {
    return isPatternString(form.operands[1]);
  }
  return isList(form, 'str') && form.operands[0]?.kind === 'pattern';
}

export function takesBareWord(template: Template, values: readonly Form[]): boolean {
  return template.isBareWord && values.every(isPatternString);
}

export function planTargets(request: TargetRequest, change: Change, file: SourceFile): Target[] {
  const { node, template, captures, occurrences } = request;
  const asText = (slot: Slot): Target => plainTarget('text', slot, request, change, file);
  if (occurrences) {
    if (occurrences.length === 0) {
      throw new Refusal(
        ':replace-in found no text to replace here. Give it a pattern, as in (str /old/).',
      );
    }
    return occurrences.map((occurrence) => asText(replaceInText(occurrence, request, file)));
  }
  const lookup = lookupIn(captures, valueOf({ kind: 'node', node: change.match.node }));
  const string = takesBareWord(template, request.values)
    ? withoutCasts(node.type === 'JSXExpressionContainer' ? node.expression : node)
    : undefined;
  if (string) {
    const range = isString(string) ? { start: string.start + 1, end: string.end - 1 } : string;
    const fill = template.text(lookup, file, (text) =>
      escapeText(text, { holder: string, file, range }),
    );
    return [asText({ start: range.start, end: range.end, node: string, fill })];
  }
  if (node.type === 'Text') {
    return [asText(textTarget(node, template, lookup, file))];
  }
  const draft = trimmed(outline(template.fill(lookup, file)));
  if (draft.code === '') {
    return [
      plainTarget(
        'deletion',
        { ...deletionOf(node, file), side: request.side },
        request,
        change,
        file,
      ),
    ];
  }
  return [codeTarget(request, draft, lookup, change, file)];
}

function capturedNodes({ captures }: TargetRequest): Node[] {
  return [...captures.values()].flatMap(nodesOf);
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
  const isAnyText = node.type === 'Text' && !isProse(slot, file);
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
    mayRebind: isAnyText || isBound(node, file) || (kind === 'deletion' && declaresNames([node])),
    isRaw: false,
    facts: kind === 'deletion' ? request.facts : [],
  };
}

function replaceInText(
  occurrence: Occurrence,
  { template, captures }: TargetRequest,
  file: SourceFile,
): Slot {
  const spelling = spellingOf(occurrence.node, file, occurrence.value, occurrence);
  if (!spelling) {
    throw new Refusal(
      'the text that the pattern matched is not all inside one string. Narrow the pattern, or use :replace.',
    );
  }
  const { start, end, holder } = spelling;
  const lookup = lookupIn(new Map([...captures, ...occurrence.groups]), {
    kind: 'text',
    text: occurrence.value.slice(occurrence.start, occurrence.end),
  });
  // `:text` reads source, which is escaped already.
  const isText = occurrence.value !== file.slice(holder) || /Identifier$|JSXText/.test(holder.type);
  const escape = (text: string): string =>
    isText ? escapeText(text, { holder, file, range: spelling, isRegexSource: true }) : text;
  return {
    start,
    end,
    node: isText ? holder : { type: 'Text', start, end },
    fill: template.text(lookup, file, escape),
  };
}

/** A template that starts on a line of its own is indented as a whole, as in a rule file. */
function trimmed({ code, holes }: Outline): Outline {
  const start = code.length - code.trimStart().length;
  const margin = /[\r\n]([ \t]+)$/.exec(code.slice(0, start))?.[1] ?? '';
  // The margin stays on the first line too, as the level that the others are measured from.
  const kept = (margin && `\n${margin}`) + code.trim();
  const shift = kept.length - code.trim().length - start;
  return {
    code: code.trim() && kept,
    holes:
      shift === 0
        ? holes
        : holes.map((hole) => ({ ...hole, start: hole.start + shift, end: hole.end + shift })),
  };
}

function codeTarget(
  request: TargetRequest,
  given: Outline,
  lookup: Lookup,
  change: Change,
  file: SourceFile,
): Target {
  const { renames } = change.terms.imports;
  let draft = given;
  let node = wholeType(renamedPart(request.node, draft.code, file), file);
  const seat = file.seatOf(node.type === 'Neighbours' ? (node.items[0] ?? node) : node);
  const contexts = contextsFor(node, seat, draft.code);
  if (isComment(node) || contexts.length === 0) {
    return plainTarget(
      'text',
      textTarget(node, request.template, lookup, file),
      request,
      change,
      file,
    );
  }
  if (seat && isPropertyNameInBrackets(request, seat.parent, seat.key)) {
    const name = request.template.text(lookup, file);
    if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) {
      const slot: Slot = {
        start: node.start,
        end: node.end,
        node: { type: 'Text', start: node.start, end: node.end },
        fill: quoted(name, isString(node) ? file.text.charAt(node.start) : styleOf(file).quote),
      };
      return plainTarget('text', slot, request, change, file);
    }
  }
  if (seat?.parent.type === 'MethodDefinition' && seat.key === 'value') {
    throw new Refusal(
      'this function is a method of a class, where no value can stand. Select the whole method, as with (fun name).',
    );
  }
  let skeleton = readIn(draft, contexts, file);
  const exported = keepingExport(node, file, draft, skeleton);
  if (exported) {
    node = exported.statement;
    draft = exported.outline;
    skeleton = readIn(draft, contextsFor(node, file.seatOf(node), draft.code), file);
  }
  const givesStatements =
    skeleton.nodes.some(isStatement) ||
    skeleton.nodes.length === 0 ||
    isOnlyStatementsHole(skeleton, draft);
  if (givesStatements && seat?.parent.type === 'ExpressionStatement') {
    node = seat.parent;
  }
  const { start, end } = statementRange(node, file);
  const range: Range = { start, end };
  const filled = new Draft(skeleton, draft.holes, file, range, seat?.key === 'children', renames);
  const hoisted = shareOutComments(range, filled.stretches, file);
  const target: Target = {
    start,
    end,
    node,
    side: request.side,
    kind: 'code',
    change,
    templateSource: request.template.source.text,
    skeleton,
    carried: filled.stretches,
    captured: capturedNodes(request),
    used: filled.used,
    placements: filled.placements,
    reachesOutside: filled.stretches.some((stretch) => !contains(range, stretch)),
    template: draft.code,
    names: freeNames(skeleton).map(({ name }) => renames.get(name) ?? name),
    mayRebind:
      filled.movesStatements ||
      affectsVariables(skeleton) ||
      isBound(node, file) ||
      declaresNames(
        [node],
        filled.placements.map(({ captured }) => captured),
      ),
    isRaw: draft.holes.some(({ value }) => value?.isRaw),
    facts: request.facts,
    fill(outer) {
      outer.filled.add(target);
      const { pieces, run } = filled.filling(outer, target);
      return {
        pieces:
          hoisted.length > 0
            ? [...notes(within(outer, outer, target), hoisted, 'before'), ...pieces]
            : pieces,
        run,
      };
    },
  };
  return target;
}

/** A name in place of an import's specifier keeps the local name, and one in place of a property's binding keeps its default. */
function renamedPart(node: Node, code: string, file: SourceFile): Node {
  if (
    node.type === 'AssignmentPattern' &&
    file.parent(node)?.type === 'Property' &&
    !/=|_\$\d+_/.test(code)
  ) {
    return node.left;
  }
  return node.type === 'ImportSpecifier' &&
    /^[\p{ID_Continue}$]+$/u.test(code) &&
    !/^_\$\d+_$/.test(code)
    ? node.imported
    : node;
}

/** A name that is a whole type gives way as that type, so that a union in its place gets its parentheses. */
function wholeType(node: Node, file: SourceFile): Node {
  const parent = file.parent(node);
  if (parent && typeOf(parent) === 'GenericTypeAnnotation' && !childAt(parent, 'typeParameters')) {
    // Flow's tree has a type after `typeof`, though only a name can stand there.
    const followsTypeof = typeOf(file.parent(parent) ?? parent) === 'TypeofTypeAnnotation';
    return followsTypeof ? node : parent;
  }
  return parent?.type === 'TSTypeReference' && !parent.typeArguments ? parent : node;
}

/** `id+` selects a name however it is spelled, so a new name for `a["b"]` is a string too. */
function isPropertyNameInBrackets({ values }: TargetRequest, parent: Node, key: string): boolean {
  return (
    (key === 'property' || key === 'key') &&
    field(parent, 'computed') === true &&
    values.every((form) => mentions(form, (part) => isList(part, 'id+')))
  );
}

function isOnlyStatementsHole({ nodes, holes }: Skeleton, draft: Outline): boolean {
  const value =
    nodes.length === 1 && holes[0]?.node === nodes[0] ? draft.holes[0]?.value : undefined;
  return value?.kind === 'code' && (value.nodes.length !== 1 || value.nodes.some(isStatement));
}

const LANGUAGES = {
  js: 'JavaScript',
  flow: 'Flow',
  ts: 'TypeScript',
  tsx: 'TSX',
  dts: 'TypeScript',
};

function readIn(
  draft: Outline,
  contexts: ReturnType<typeof contextsFor>,
  file: SourceFile,
): Skeleton {
  let fault: Fault | undefined;
  for (const context of contexts) {
    const skeleton = skeletonOf(draft, context, dialectOf(file));
    if (isFragment(skeleton)) {
      return skeleton;
    }
    fault ??= skeleton;
  }
  if (
    isFragment(skeletonOf(draft, 'statements', dialectOf(file))) &&
    /^(expression|elements)$/.test(contexts[0] ?? '')
  ) {
    throw new Refusal(
      'a value is needed here, and the template is made of statements. Write an expression with no `;`, or narrow the query.',
    );
  }
  throw new Refusal(
    `the template does not parse at this place in ${LANGUAGES[dialectOf(file).syntax]}: ${fault?.message ?? ''}. Narrow the query, or change the template.`,
  );
}
