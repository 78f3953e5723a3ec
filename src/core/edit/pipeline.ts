// From rewrites to edits: makes each in turn, judges the result, and leaves out changes until what remains is right.
import type { Edit } from '../text/edits';
import { bySourceOrder } from '../text/range';
import type { SourceFile } from '../tree/source-file';
import type { Notice } from './notices';
import type { Pass } from './plan/plan';
import type { Change } from './plan/model';
import type { Setting } from './setting';
import type { Finding } from './verify/finding';
import { judge, rangeInOriginal, type Judgement } from './verify/judge';
import { Pairing } from './verify/pairing';
import type { Revision } from './verify/revision';

export interface Outcome {
  readonly edits: readonly Edit[];
  /** How many matches were rewritten. */
  readonly count: number;
  readonly refused: readonly Notice[];
  readonly warnings: readonly Notice[];
}

export const NO_OUTCOME: Outcome = { edits: [], count: 0, refused: [], warnings: [] };

/** Plans one rewrite for the script as the `earlier` revisions have left it. Nothing, if it has no match there. */
export type Planner = (file: SourceFile, earlier: readonly Revision[]) => Pass | undefined;

interface Turn {
  readonly pass: Pass | undefined;
  readonly revisions: readonly Revision[];
}

export function applyInTurn(
  original: SourceFile,
  planners: readonly Planner[],
  setting: Setting,
): Outcome {
  const turns: Turn[] = [];
  const revisionsSoFar = (): Revision[] => turns.flatMap(({ revisions }) => revisions);
  for (;;) {
    for (const plan of planners.slice(turns.length)) {
      const earlier = revisionsSoFar();
      const pass = plan(earlier.at(-1)?.after ?? original, earlier);
      turns.push({ pass, revisions: pass?.revise() ?? [] });
    }
    const judgement = judge(revisionsSoFar(), setting);
    const reasons = refusalsIn(judgement);
    const guilty = turns.findIndex(({ pass }) =>
      pass?.remaining().some((change) => reasons.has(change)),
    );
    const pass = turns[guilty]?.pass;
    if (!pass) {
      return outcomeOf(turns, judgement);
    }
    for (const change of pass.remaining()) {
      const reason = reasons.get(change);
      if (reason !== undefined) {
        pass.refusals.set(change, reason);
      }
    }
    // The later rewrites were planned for a text that is now another, so they start again.
    turns.splice(guilty, Infinity, { pass, revisions: pass.revise() });
  }
}

function refusalsIn({ findings, revisions }: Judgement): Map<Change, string> {
  const everyChange =
    revisions.findLast(({ jointAuthor }) => jointAuthor)?.jointAuthor?.changes ?? [];
  const reasons = new Map<Change, string>();
  const blamed = new Set<readonly Change[]>();
  const refusalsFirst = findings.toSorted(
    (a, b) => Number(a.outcome === 'warn') - Number(b.outcome === 'warn'),
  );
  for (const finding of refusalsFirst) {
    const changes = finding.author?.changes ?? everyChange;
    const reason = blamed.has(changes) ? undefined : reasonFor(finding, changes);
    if (reason === undefined) {
      continue;
    }
    blamed.add(changes);
    for (const change of changes.filter((each) => !reasons.has(each))) {
      reasons.set(change, reason);
    }
  }
  return reasons;
}

function reasonFor({ outcome, message }: Finding, [change]: readonly Change[]): string | undefined {
  if (outcome !== 'warn') {
    return message;
  }
  return change?.terms.isStrict ? `${message} Without --strict, this is a warning.` : undefined;
}

function outcomeOf(turns: readonly Turn[], { revisions, findings }: Judgement): Outcome {
  const refused: Notice[] = [];
  let count = 0;
  for (const turn of turns) {
    const { pass } = turn;
    if (!pass) {
      continue;
    }
    count += turn.revisions.length > 0 ? pass.remaining().length : 0;
    for (const [{ match }, message] of pass.refusals) {
      refused.push({ ...rangeInOriginal(match.node, pass.file, revisions), message });
    }
  }
  const warnings = findings.map(({ subject: { start, end }, message }) => ({
    start,
    end,
    message,
  }));
  return {
    edits: new Pairing(revisions).edits(),
    count,
    refused: refused.sort(bySourceOrder),
    warnings: warnings.sort(bySourceOrder),
  };
}
