// Each carried name refers to the declaration that it did, and the template's own names mean what
// their author thinks.
import type { TreeComparison } from '../../../edit/verify/comparison';
import { type Finding, refusal, warning } from '../../../edit/verify/finding';
import type { Author } from '../../../edit/verify/revision';
import { entryOf } from '../../../text/lazy';
import { contains } from '../../../text/range';
import { declarationsOf, type Mention, type Scopes, type Variable } from '../../syntax/scopes';
import type { EditGrammar } from '../rules';

/** A mention of the new file, with the old one that it is a copy of or has taken the place of. */
interface TracedMention {
  readonly now: Mention;
  readonly original: Mention | undefined;
  /** A name that was replaced by this one. */
  readonly predecessor: Mention | undefined;
}

export class ReferentCheck {
  private readonly traced: readonly TracedMention[];
  /** For each new variable, the old ones whose declarations it has. */
  private readonly sources = new Map<Variable, Set<Variable>>();
  /** For each old variable that is still declared, one such declaration. */
  private readonly survivors = new Map<Variable, Mention>();
  private readonly byMention: ReadonlyMap<Mention, TracedMention>;

  constructor(
    private readonly editing: EditGrammar,
    private readonly comparison: TreeComparison,
  ) {
    const { scopesOf } = editing.grammar;
    const oldScopes = scopesOf(comparison.before);
    this.traced = scopesOf(comparison.after).mentions.map((now) => this.trace(now, oldScopes));
    this.byMention = new Map(this.traced.map((traced) => [traced.now, traced]));
    for (const { now, original, predecessor } of this.traced) {
      const old = original ?? predecessor;
      if (now.variable && old?.variable && now.role !== 'reads' && old.role !== 'reads') {
        entryOf(this.sources, now.variable, () => new Set()).add(old.variable);
        if (now.role === 'declares') {
          this.survivors.set(old.variable, now);
        }
      }
    }
  }

  findings(): Finding[] {
    const all = this.traced.flatMap((traced) => this.findingFor(traced) ?? []);
    // A name that is used fifty times gets one warning.
    const warnings = new Map(all.toReversed().map((finding) => [finding.message, finding]));
    return all.filter(
      (finding) => finding.outcome !== 'warn' || warnings.get(finding.message) === finding,
    );
  }

  private trace(now: Mention, oldScopes: Scopes): TracedMention {
    const { pairing, before } = this.comparison;
    const start = pairing.oldOffsetOf(now.node.start);
    const copied = start === undefined ? undefined : oldScopes.mentionAt(start);
    if (copied?.name === now.name) {
      return { now, original: copied, predecessor: undefined };
    }
    const target = (pairing.authorOf(now.node.start) ?? pairing.authorOf(now.node.end - 1))?.target;
    const isRename =
      target !== undefined &&
      (target.kind === 'text' ||
        target.skeleton?.nodes.every((root) => this.editing.grammar.nameOf(root) !== undefined));
    const replaced =
      isRename && contains(before.program, target) ? oldScopes.mentionOf(target.node) : undefined;
    return { now, original: undefined, predecessor: copied ?? replaced };
  }

  private findingFor(traced: TracedMention): Finding | undefined {
    const { now, original, predecessor } = traced;
    if (now.role === 'declares') {
      return this.joined(traced);
    }
    if (original) {
      // A declared name that the template writes as a use has to reach its declaration too.
      return original.role === 'declares' && !now.variable
        ? undefined
        : this.strayed(now, original);
    }
    return (predecessor && this.strayedRename(now, predecessor)) ?? this.shadowed(now);
  }

  private continues(now: Variable | undefined, old: Variable | undefined): boolean {
    return now && old ? (this.sources.get(now)?.has(old) ?? false) : now === old;
  }

  private authorOfDeclarations(variable: Variable | undefined): Author | undefined {
    return this.comparison.blame(
      ...(variable ? declarationsOf(variable) : []).map(({ node }) => node),
    );
  }

  /** Whether the edit has written a declaration of it, or made one of a captured use. */
  private isNewlyDeclared(variable: Variable | undefined): boolean {
    return (
      variable !== undefined &&
      declarationsOf(variable).some(
        (each) => this.byMention.get(each)?.original?.role !== 'declares',
      )
    );
  }

  private strayed(now: Mention, original: Mention): Finding | undefined {
    const { pairing } = this.comparison;
    const { name, variable: old } = original;
    if (this.continues(now.variable, old)) {
      return undefined;
    }
    const carrier = pairing.authorOf(now.node.start);
    const declarer = this.authorOfDeclarations(now.variable);
    // With `for $x in …`, the template asks for a captured use to become a declaration.
    const isMeant =
      now.variable !== undefined &&
      declarationsOf(now.variable).some(
        (each) => this.byMention.get(each)?.original?.role === 'reads',
      );
    if (!old) {
      if (carrier?.target && declarer?.target && !isMeant) {
        return this.rebound(original, declarer);
      }
      const isImportedOnPurpose = declarer?.changes.some(
        ({ terms }) => terms.imports.isForOneMatch,
      );
      const taker = declarer?.target ? 'a declaration that the edit makes' : 'the added import';
      return isMeant || isImportedOnPurpose
        ? undefined
        : warning(
            declarer ?? carrier,
            original.node,
            `\`${name}\` is a global here, and would now refer to ${taker}.`,
          );
    }
    const survivor = this.survivors.get(old);
    if (survivor) {
      const author =
        declarer ?? pairing.authorOf(survivor.node.start) ?? carrier ?? this.dropperOf(old);
      if (isMeant) {
        return warning(
          author,
          original.node,
          `\`${name}\` would now refer to a new variable, and not to the outer one.`,
        );
      }
      return now.variable && survivor.name === name
        ? this.rebound(original, author)
        : this.orphaned(original, author);
    }
    return this.declarationGone(now, original, old, carrier);
  }

  private declarationGone(
    now: Mention,
    original: Mention,
    old: Variable,
    carrier: Author | undefined,
  ): Finding | undefined {
    // A declaration of the same name may take the old one's place.
    if (this.isNewlyDeclared(now.variable)) {
      return undefined;
    }
    const dropper = this.dropperOf(old);
    // One template carries the use and drops its declaration, as a parameter may be dropped.
    const isCutOff = carrier !== undefined && carrier === dropper;
    const isDeclared = now.variable !== undefined && declarationsOf(now.variable).length > 0;
    if (isDeclared && isCutOff) {
      return this.rebound(original, dropper);
    }
    if (isDeclared) {
      return warning(
        dropper,
        original.node,
        `\`${now.name}\` loses its declaration, and would now refer to the outer variable of that name.`,
      );
    }
    if (!isCutOff && this.editing.meaning.standardNames.has(now.name)) {
      return warning(
        dropper,
        original.node,
        `\`${now.name}\` loses its declaration, and would now be the standard global.`,
      );
    }
    return this.orphaned(original, dropper);
  }

  /** Where a declaration and its uses get one new name, the uses still have to reach it. */
  private strayedRename(now: Mention, predecessor: Mention): Finding | undefined {
    const declaration = predecessor.variable && this.survivors.get(predecessor.variable);
    if (declaration?.name !== now.name || declaration.variable === now.variable) {
      return undefined;
    }
    const place = this.comparison.describePlace(predecessor.node.start);
    const message = `\`${predecessor.name}\` at ${place} would become \`${now.name}\`, which is another variable there. Use another name, or edit this place by hand.`;
    return refusal(this.comparison.blame(declaration.node), predecessor.node, message);
  }

  /**
   * A standard name or an added import that the template uses must not be a variable of the file.
   */
  private shadowed({ node, name, variable, isHidden }: Mention): Finding | undefined {
    const { pairing, before } = this.comparison;
    const author =
      variable && !isHidden && pairing.templatePassageAt(node.start)
        ? pairing.writerOf(node.start)
        : undefined;
    const target = author?.target;
    if (!variable || !target || target.change.terms.allowShadowed) {
      return undefined;
    }
    const [declaration] = declarationsOf(variable);
    const original = declaration && this.byMention.get(declaration)?.original;
    const isImport = target.change.terms.imports.names.has(name);
    const isImported =
      isImport &&
      variable.scope ===
        this.editing.importing.homeOf(declaration?.node ?? node, this.comparison.after);
    // If the match has that very name, its author knows what it means there.
    const isKnown =
      !isImport &&
      this.editing.grammar
        .scopesOf(before)
        .mentionsIn(target)
        .some(
          (each) =>
            each.name === name && !target.carried.some((range) => contains(range, each.node)),
        );
    if (
      !original ||
      isImported ||
      isKnown ||
      !(isImport || this.editing.meaning.standardNames.has(name))
    ) {
      return undefined;
    }
    const place = this.comparison.describePlace(original.node.start);
    return refusal(
      author,
      this.comparison.oldRangeOf(node),
      `the template uses \`${name}\`, which is shadowed here by the declaration at ${place}. Rename that, or add --allow-shadowed.`,
    );
  }

  /** Where an assignment declares, one that the edit writes or moves may hit another variable. */
  private joined({ now, original, predecessor }: TracedMention): Finding | undefined {
    const { variable, name, node } = now;
    const author =
      this.comparison.pairing.authorOf(node.start) ??
      this.comparison.pairing.authorOf(node.end - 1);
    const own = (original ?? predecessor)?.variable;
    const other =
      variable &&
      [...(this.sources.get(variable) ?? [])].find(
        (source) => source !== own && source.name === name,
      );
    if (!other || !author?.target || original?.role === 'reads') {
      return undefined;
    }
    const place = this.comparison.describePlace(other.mentions[0]?.node.start ?? 0);
    if (own) {
      return refusal(
        author,
        this.comparison.oldRangeOf(node),
        `\`${own.name}\` and the \`${name}\` at ${place} would become one variable. Use another name, or edit this place by hand.`,
      );
    }
    const { target } = author;
    const isInMatch = other.mentions.some(
      (mention) =>
        contains(target, mention.node) &&
        !target.carried.some((range) => contains(range, mention.node)),
    );
    return isInMatch
      ? undefined
      : warning(
          author,
          this.comparison.oldRangeOf(node),
          `the template sets \`${name}\`, which is the variable of that name at ${place}. For a new one, write $<"${name}"|fresh>.`,
        );
  }

  private dropperOf(variable: Variable): Author | undefined {
    const { pairing } = this.comparison;
    const droppers = variable.mentions.map(({ node, role }) =>
      role === 'declares'
        ? (pairing.dropperOf(node.start) ?? pairing.dropperOf(node.end - 1))
        : undefined,
    );
    return droppers.find((dropper) => dropper !== undefined);
  }

  private rebound({ name, node }: Mention, author: Author | undefined): Finding {
    const place = this.comparison.describePlace(node.start);
    return refusal(
      author,
      node,
      `\`${name}\` at ${place} would refer to another variable than it does now. Use another name in the template, or edit this place by hand.`,
    );
  }

  private orphaned({ name, node }: Mention, author: Author | undefined): Finding {
    const place = this.comparison.describePlace(node.start);
    return refusal(
      author,
      node,
      `\`${name}\` at ${place} would be left without its declaration. Change its uses too, or edit this place by hand.`,
    );
  }
}
