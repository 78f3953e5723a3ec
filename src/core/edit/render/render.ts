// Writes the new text. To rewrite `f(a + b)` with the template `$x * 2`, it copies the file up to
// the call, then the template up to `$x`, then the captured `a + b`, and so on back out.
import { Refusal } from '../../template/values';
import type { Edit } from '../../text/edits';
import type { Range } from '../../text/range';
import { indentUnitOf } from '../../tree/indents';
import type { Node } from '../../tree/nodes';
import { SourceFile } from '../../tree/source-file';
import type { Change, Refusals, Slot, SlottedText, Target } from '../plan/model';
import { isTemplate, slotsIn } from '../plan/slots';
import type { EditSyntax } from '../syntax';
import { CodeRoundTargets, ownNodesOf } from './claimed-nodes';
import { type Claim, kindWhenFilled, OutputMap } from './claims';
import { Copier, type Reindent, reindentFrom } from './indentation';
import type { Frame, Renderer, RenderRules, WriteStep } from './rules';
import { type Segment, Writer } from './writer';

export interface Rendering {
  readonly text: string;
  readonly edits: readonly Edit[];
  readonly claims: readonly Claim[];
  readonly segments: readonly Segment[];
  /** Inner replacements come before outer ones. */
  readonly written: readonly WrittenTarget[];
  /** The targets whose templates were written. One in code that another drops is not among them. */
  readonly filled: ReadonlySet<Target>;
  /** Changes that could not be written. The text is of no use until they are left out. */
  readonly refused: Refusals;
}

/** Where a target's replacement is in the new text. */
export interface WrittenTarget extends Range {
  readonly target: Target;
}

export interface RulesForRendering {
  readonly syntax: EditSyntax;
  readonly render: RenderRules;
}

/** `ranges` are the parts of the file to write: all of it, unless a change is being tried alone. */
export function render(
  rules: RulesForRendering,
  file: SourceFile,
  targets: readonly Target[],
  ranges: readonly Range[] = [{ start: 0, end: file.text.length }],
): Rendering {
  const edited = { file, slots: targets };
  const filled = new Set<Target>();
  const whole: SlottedText = { ...edited, edited, target: undefined, outer: undefined, filled };
  const renderer = new FileRenderer(rules.syntax, rules.render, file);
  for (const range of ranges) {
    renderer.range(whole, range, undefined);
  }
  const { writer, claims, written, refused } = renderer;
  const text = writer.finish();
  const { segments } = writer;
  const leftInPlace = segments.filter(({ slotted }) => slotted === whole);
  const edits = editsBetween(leftInPlace, file.text, text);
  return { text, edits, claims, segments, written, filled, refused };
}

/** The edits are whatever lies between the stretches that were left in place. */
function editsBetween(leftInPlace: readonly Segment[], before: string, after: string): Edit[] {
  const endOfFile = { start: before.length, at: after.length, length: 0 };
  const edits: Edit[] = [];
  let oldStart = 0;
  let newStart = 0;
  for (const next of [...leftInPlace, endOfFile]) {
    const text = after.slice(newStart, next.at);
    if (text !== before.slice(oldStart, next.start)) {
      edits.push({ start: oldStart, end: next.start, text });
    }
    oldStart = next.start + next.length;
    newStart = next.at + next.length;
  }
  return edits;
}

class FileRenderer implements Renderer {
  readonly writer: Writer;
  readonly claims: Claim[] = [];
  readonly written: WrittenTarget[] = [];
  readonly refused = new Map<Change, string>();
  private readonly copier: Copier;

  constructor(
    private readonly syntax: EditSyntax,
    private readonly rules: RenderRules,
    file: SourceFile,
  ) {
    this.writer = new Writer(rules.tokens, () => indentUnitOf(file) ?? rules.defaultIndent);
    this.copier = new Copier(this.writer, (node) => rules.literalTextIn(node));
  }

  copy(slotted: SlottedText, range: Range, reindent: Reindent | undefined): void {
    this.copier.copy(slotted, range, reindent);
  }

  filling(slot: Slot, slotted: SlottedText, write: () => void): void {
    const { writer } = this;
    const target = isTemplate(slotted) ? slotted.target : (slot as Target);
    const start = writer.length;
    if (!slotted.target) {
      writer.lineEnd = slotted.file.lines.lineEndAt(slot.start);
    }
    try {
      write();
    } catch (error) {
      if (!(error instanceof Refusal) || !target) {
        throw error;
      }
      this.refused.set(target.change, error.message);
    }
    if (target === slot) {
      this.written.push({ target, start, end: writer.length });
    }
  }

  claiming(kind: string | undefined, target: Target | undefined, write: () => void): void {
    const start = this.writer.nextCodeStart();
    write();
    if (kind && !target?.isRaw) {
      this.claims.push({ kind, start, end: this.writer.codeEnd, target });
    }
  }

  range(
    slotted: SlottedText,
    range: Range,
    frame: Frame | undefined,
    items: readonly Node[] = [],
  ): void {
    const reindent = reindentFrom(slotted, range.start, this.writer);
    const slots = slotsIn(slotted, range, frame?.root);
    const isPlainCopy = slots.length === 0 && items.length === 0 && !isTemplate(slotted);
    if (isPlainCopy) {
      this.copy(slotted, range, reindent);
      return;
    }
    const steps = slots.length > 0 ? this.rules.stepsFor(this, slotted, slots, frame) : [];
    const outputMap = new OutputMap(this.rules.claims, slots);
    this.takeSteps(slotted, range, steps, reindent, outputMap);

    const claimRules = this.rules.claims;
    const filledKind = (node: Node): string | undefined =>
      kindWhenFilled(claimRules, node, slotted);
    const { file, target } = slotted;
    if (isTemplate(slotted)) {
      const ownNodes = frame ? ownNodesOf(claimRules, frame.root, slots, file) : [];
      this.claimEach(ownNodes, filledKind, target, outputMap);
    } else {
      const surroundings = new CodeRoundTargets(this.syntax, claimRules, file, range, frame?.root);
      const nodes = surroundings.of(slots as Target[]);
      this.claimEach(nodes, (node) => claimRules.kindInPlace(node), undefined, outputMap);
    }
    this.claimEach(items, filledKind, target, outputMap);
  }

  /** Copies the text between the steps, and has each step write its own. */
  private takeSteps(
    slotted: SlottedText,
    range: Range,
    steps: readonly WriteStep[],
    reindent: Reindent | undefined,
    outputMap: OutputMap,
  ): void {
    const { writer } = this;
    let doneUpTo = range.start;
    const copyUpTo = (end: number): void => {
      if (end > doneUpTo) {
        const segmentCount = writer.segments.length;
        this.copy(slotted, { start: doneUpTo, end }, reindent);
        outputMap.addCopies(writer.segments.slice(segmentCount));
        doneUpTo = end;
      }
    };
    for (const step of steps) {
      const isInsideEarlierStep = step.start < doneUpTo && step.end <= doneUpTo;
      if (isInsideEarlierStep) {
        continue;
      }
      if (step.start > range.end) {
        break;
      }
      copyUpTo(step.start);
      const outputStart = writer.nextCodeStart();
      step.write();
      doneUpTo = Math.max(doneUpTo, Math.min(step.end, range.end));
      if (step.end > step.start) {
        outputMap.addStep({ start: step.start, end: doneUpTo }, outputStart, writer.codeEnd);
      } else if (step.partOf) {
        outputMap.addGrowth(step.start, {
          of: step.partOf,
          outputStart,
          outputEnd: writer.codeEnd,
        });
      }
    }
    copyUpTo(range.end);
  }

  private claimEach(
    nodes: readonly Node[],
    kindOf: (node: Node) => string | undefined,
    target: Target | undefined,
    outputMap: OutputMap,
  ): void {
    if (target?.isRaw) {
      return;
    }
    for (const node of nodes) {
      const kind = kindOf(node);
      const claim = kind === undefined ? undefined : outputMap.claimFor(node, kind, target);
      if (claim) {
        this.claims.push(claim);
      }
    }
  }
}
