// From a match and its template to targets: text, a deletion, or code.
import { excerptOf } from '../../../edit/notices';
import { bareTarget } from '../../../edit/plan/bare-target';
import { commentParts, fillingOfTemplate } from '../../../edit/plan/fillings';
import type { Change, FillWithCode, Insertion, Slot, Target } from '../../../edit/plan/model';
import { editedElsewhere } from '../../../edit/plan/other-edits';
import { checkHasOccurrences, takesBareWord } from '../../../edit/plan/plain-text';
import type { TargetRequest } from '../../../edit/plan/rules';
import { seatOfSelected, within } from '../../../edit/plan/slots';
import { nodesOf } from '../../../query/match/captures';
import { type Outline, outlineBy, trimmed } from '../../../template/outline';
import { nodesIn, Refusal } from '../../../template/values';
import { contains, rangeOf } from '../../../text/range';
import { isComment } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import type { EditGrammar } from '../rules';
import { Carrier } from './carrier';
import { slotsOfTemplate } from './holes';
import { placeTemplate, skeletonAt, slotToDelete, type TemplateInPlace } from './placing';
import { OUTLINE_RULES } from './skeletons';
import { slotOfOccurrence, slotOfPlainText, slotOfStringContent } from './text';

export class TargetPlanner {
  constructor(
    private readonly editing: EditGrammar,
    private readonly request: TargetRequest,
    private readonly change: Change,
    private readonly file: SourceFile,
  ) {}

  /** Throws a `Refusal` if the template cannot stand there. */
  plan(): Target[] {
    const targets = this.targets();
    for (const target of targets) {
      const objection = this.editing.planning.objectionTo(target, this.file);
      if (objection !== undefined) {
        throw new Refusal(objection);
      }
    }
    return targets;
  }

  private targets(): Target[] {
    const { editing, request, file } = this;
    const { occurrences, addition } = request;
    if (addition) {
      return addition.kind === 'items'
        ? this.addedItems(addition.end)
        : this.addedModifier(addition.word);
    }
    if (!occurrences) {
      return [this.replacement()];
    }
    checkHasOccurrences(occurrences);
    return occurrences.map((each) =>
      this.plain('text', slotOfOccurrence(editing.grammar, each, request, file)),
    );
  }

  private outline(): Outline {
    const { template, lookup } = this.request;
    return trimmed(outlineBy(OUTLINE_RULES, template.fill(lookup, this.file)));
  }

  private replacement(): Target {
    const { editing, request, change, file } = this;
    const { grammar, planning } = editing;
    const { node } = request;
    if (takesBareWord(request.template, request.values)) {
      return this.plain('text', slotOfStringContent(grammar, request, file));
    }
    const isText = node.type === 'Text' || node.type === 'Word' || grammar.isToken(node);
    const outline = this.outline();
    if (outline.code === '' && !isText) {
      return this.plain('deletion', { ...slotToDelete(editing, node, file), side: request.side });
    }
    const replaced = planning.partToReplace(node, outline.code, request);
    const seat = isText || isComment(node) ? undefined : seatOfSelected(replaced, file);
    if (!seat) {
      return this.plain('text', slotOfPlainText(grammar, request, file));
    }
    return this.withCode(placeTemplate(editing, outline, replaced, seat, change, file), undefined);
  }

  /** There is none if the template gives nothing for this match. */
  private addedItems(end: 'first' | 'last'): Target[] {
    const { editing, request, change, file } = this;
    const { node, list } = request;
    const outline = this.outline();
    if (outline.code === '') {
      return [];
    }
    if (!list || !editing.grammar.listKindOf(node, list.key)) {
      throw new Refusal(
        `${excerptOf(node, file)} has no list that can be added to. Narrow the query, or edit this place by hand.`,
      );
    }
    const kinds = editing.planning.fragmentKindsFor(undefined, {
      parent: node,
      key: list.key,
      index: 0,
    });
    const parsed = skeletonAt(editing, outline, kinds, node, change, file);
    return [
      this.withCode(
        { ...parsed, node, range: rangeOf(node) },
        { kind: 'items', key: list.key, end },
      ),
    ];
  }

  /** There is none if the node has the modifier already. */
  private addedModifier(word: string): Target[] {
    const edit = this.editing.planning.modifierEdit(this.request.node, word, this.file);
    return edit
      ? [
          this.plain('text', {
            ...rangeOf(edit),
            node: { type: 'Text', ...rangeOf(edit) },
            fill: edit.text,
          }),
        ]
      : [];
  }

  /** A target that carries nothing over. */
  private plain(kind: 'text' | 'deletion', slot: Slot): Target {
    const { sharedAs, template, captures, facts } = this.request;
    return {
      ...bareTarget(kind, slot, this.change),
      sharedAs,
      templateSource: template.source.text,
      captured: [...captures.values()].flatMap(nodesOf),
      mayRebind: true,
      facts: kind === 'deletion' ? facts : [],
    };
  }

  private withCode(
    { node, range, outline, skeleton }: TemplateInPlace,
    insertion: Insertion | undefined,
  ): Target {
    const { editing, request, change, file } = this;
    const { renames } = change.terms.imports;
    const carrier = new Carrier(
      editing,
      skeleton,
      file,
      editedElsewhere(change.match, range, insertion),
    );
    const makesString = outline.holes.some(({ value }) => value?.kind === 'string');
    const quote = makesString ? editing.planning.quoteAt(node, file).quote : '';
    const template = {
      file: skeleton.file,
      slots: slotsOfTemplate({ editing, file, carrier, renames, quote }, skeleton, outline.holes),
    };
    const loose = insertion ? { before: [], after: [] } : carrier.looseComments(range);

    const fill: FillWithCode = (outer) => {
      outer.filled.add(target);
      const { parts, run } = fillingOfTemplate(
        editing.syntax,
        within(outer, template, target),
        skeleton.nodes,
        skeleton.range,
      );
      const replaced = within(outer, outer, target);
      return {
        parts: [
          ...commentParts(replaced, loose.before, 'before'),
          ...parts,
          ...commentParts(replaced, loose.after, 'after'),
        ],
        run,
      };
    };
    const target: Target = {
      ...this.plain('text', { ...range, node, fill, side: request.side, insertion }),
      kind: 'code',
      template: outline.code,
      skeleton,
      carried: carrier.stretches,
      used: outline.holes.flatMap(({ value }) => nodesIn(value)),
      placements: carrier.placements,
      reachesOutside: carrier.stretches.some(
        (stretch) => insertion !== undefined || !contains(range, stretch),
      ),
      isRaw: outline.holes.some(({ value }) => value?.isRaw),
      facts: insertion ? [] : request.facts,
    };
    return target;
  }
}
