import { withErrorsAsFaults } from '../../../core/grammar/syntax/documents';
import { GrammarFile, type ParsedText } from '../../../core/grammar/syntax/grammar';
import { applyEdits, byOrderOfEdits } from '../../../core/text/edits';
import { bySourceOrder, type Range } from '../../../core/text/range';
import type { Focus } from '../../../core/tree/skim';
import { rustListKindOf } from '../syntax/kinds';
import { rust, skippedAt } from '../syntax/nodes';
import { RUST_SHAPE } from '../syntax/shape';
import { type Findings, NodeBuilder } from './builder';
import { MacroReader, type RustSource } from './macros';
import { withWordsMasked } from './misreadings';
import { gapsAwayFrom } from './skim';
import { subtreeReader } from './subtrees';

/** In a shorter text there is little to win, so all of it is parsed, and any fault is found. */
const SHORTEST_SKIMMED = 2000;

export function parseRust(path: string, text: string, focus?: Focus): ParsedText {
  return withErrorsAsFaults(() => {
    const masked = withWordsMasked(text);
    // An edit is made only in a file that has been parsed whole.
    const offsets =
      focus?.withSurroundings || text.length < SHORTEST_SKIMMED ? undefined : focus?.offsets;
    const skimmed = offsets && skim(path, { text, masked, focus: offsets }, offsets);
    return skimmed ?? parseRanges(path, { text, masked, focus: undefined }, undefined);
  });
}

/** Nothing, if the text has a fault. The whole parse then finds its true place. */
function skim(
  path: string,
  source: RustSource,
  offsets: readonly number[],
): ParsedText | undefined {
  const gaps = gapsAwayFrom(offsets, source.text);
  if (!gaps) {
    return undefined;
  }
  const starts = [0, ...gaps.map(({ end }) => end)];
  const kept = starts.map((start, index) => ({
    start,
    end: gaps[index]?.start ?? source.text.length,
  }));
  const { file, faults } = parseRanges(
    path,
    source,
    kept.filter(({ start, end }) => end > start),
  );
  if (!file || faults.length > 0) {
    return undefined;
  }
  const owners = gaps.map((gap) => rust(file.innermost(gap)));
  if (!owners.every((owner) => rustListKindOf(owner, 'children') === 'lines')) {
    return undefined;
  }
  for (const [index, gap] of gaps.entries()) {
    owners[index]?.children.push(skippedAt(gap));
  }
  new Set(owners).forEach(({ children }) => children.sort(bySourceOrder));
  return { file, faults };
}

function parseRanges(
  path: string,
  source: RustSource,
  ranges: readonly Range[] | undefined,
): ParsedText {
  const { text, masked, focus } = source;
  const findings: Findings = { comments: [], faults: [], unsearched: [], masks: [] };
  const builder = new NodeBuilder(text, findings, new MacroReader(source, findings).read);
  const program = subtreeReader().parse(masked, 0, ranges, (root) => builder.build(root));
  if ('message' in program) {
    return { file: undefined, faults: [program] };
  }
  const remasked = applyEdits(masked, findings.masks.sort(byOrderOfEdits));
  if (remasked !== masked) {
    return parseRanges(path, { ...source, masked: remasked }, ranges);
  }
  const file = new GrammarFile(
    RUST_SHAPE,
    path,
    text,
    program,
    findings.comments.sort(bySourceOrder),
    focus,
  );
  findings.unsearched.forEach((range) => file.unsearched.push(range));
  return { file, faults: findings.faults };
}
