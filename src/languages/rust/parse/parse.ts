import { withErrorsAsFaults } from '../../../core/grammar/syntax/documents';
import { GrammarFile, type ParsedText } from '../../../core/grammar/syntax/grammar';
import { maySkim, type Skim } from '../../../core/grammar/syntax/skimming';
import { applyEdits, byOrderOfEdits } from '../../../core/text/edits';
import { bySourceOrder } from '../../../core/text/range';
import type { Focus } from '../../../core/tree/skim';
import { rustListKindOf } from '../syntax/kinds';
import { rust, type RustNode, skippedAt } from '../syntax/nodes';
import { RUST_SHAPE } from '../syntax/shape';
import { type Findings, NodeBuilder } from './builder';
import { skimmedExcerpt, wholeExcerpt } from './excerpt';
import { MacroReader, type RustSource } from './macros';
import { withWordsMasked } from './misreadings';
import { skimRust } from './skim';
import { subtreeReader } from './subtrees';

export function parseRust(path: string, text: string, focus?: Focus): ParsedText {
  return withErrorsAsFaults(() => {
    const source = { text, masked: withWordsMasked(text) };
    const skim = maySkim(focus, text) ? skimRust(text, focus) : undefined;
    const skimmed = skim && parseSkimmed(path, source, skim);
    return skimmed ?? parseSource(path, source);
  });
}

/** Nothing, if the text has a fault. The whole parse then finds its true place. */
function parseSkimmed(path: string, source: RustSource, skim: Skim): ParsedText | undefined {
  const { gaps } = skim;
  const { file, faults } = parseSource(path, { ...source, skim });
  if (!file || faults.length > 0) {
    return undefined;
  }
  const owners = gaps.map((gap) => rust(file.innermost(gap)));
  if (!owners.every((owner) => rustListKindOf(owner, 'children') !== undefined)) {
    return undefined;
  }
  const lists = new Map(owners.map((owner) => [owner, [...owner.children]]));
  gaps.forEach((gap, index) => lists.get(owners[index] as RustNode)?.push(skippedAt(gap)));
  for (const [owner, children] of lists) {
    const lastParsed = owner.children.at(-1);
    owner.children = children.sort(bySourceOrder);
    // It looked like the last of its block.
    if (lastParsed?.type === 'tail_expression' && lastParsed !== children.at(-1)) {
      lastParsed.type = 'expression_statement';
    }
  }
  return { file, faults };
}

function parseSource(path: string, source: RustSource): ParsedText {
  const { text, masked, skim } = source;
  const findings: Findings = { comments: [], faults: [], unsearched: [], masks: [] };
  const builder = new NodeBuilder(text, findings, new MacroReader(source, findings).read);
  const excerpt = skim ? skimmedExcerpt(masked, skim) : wholeExcerpt(masked, 0);
  const program = subtreeReader().parse(excerpt, (root) => builder.build(root));
  if ('message' in program) {
    return { file: undefined, faults: [program] };
  }
  const remasked = applyEdits(masked, findings.masks.sort(byOrderOfEdits));
  if (remasked !== masked) {
    return parseSource(path, { ...source, masked: remasked });
  }
  const file = new GrammarFile(
    RUST_SHAPE,
    path,
    text,
    program,
    skim?.comments ?? findings.comments.sort(bySourceOrder),
    skim?.offsets,
  );
  findings.unsearched.forEach((range) => file.unsearched.push(range));
  return { file, faults: findings.faults };
}
