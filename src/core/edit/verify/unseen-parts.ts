// Nothing is dropped unseen. The author of a template cannot tell from it which optional parts a
// match has.
import { contains, holdsAny, type Range } from '../../text/range';
import { wordPattern } from '../../text/scanning';
import { childAt, type Node } from '../../tree/nodes';
import { type SourceFile, wholeOf } from '../../tree/source-file';
import { excerptOf } from '../notices';
import type { Target } from '../plan/model';
import { type PlacedTarget, warningIn } from './comparison';
import type { Finding } from './finding';

/** What the search for dropped parts asks of a language. */
export interface PartRules {
  /** The keys under which a deleted node may have more than its author thinks, as an `else`. */
  readonly keysOfElse: readonly string[];
  /** The items of a list, as a query counts them. */
  readonly itemsUnder: (owner: Node, key: string) => readonly Node[];
  /** What a message calls an optional part. Nothing, for a part that every such node has. */
  readonly nameOfOptionalPart: (owner: Node, key: string) => string | undefined;
  /** Whether the parts of the child count as its owner's, as those of a parameter list do. */
  readonly holdsOwnParts: (owner: Node, key: string) => boolean;
  /** Words such as `async`. `isPassed` says that the query looked through the node. */
  readonly modifiersOf: (node: Node, isPassed: boolean) => readonly string[];
  /** The modifiers that `(is …)` can test. */
  readonly kindWords: ReadonlySet<string>;
}

export function unseenParts(rules: PartRules, placed: PlacedTarget): Finding[] {
  return new UnseenParts(rules, placed).findings();
}

/** Goes through the nodes that the query selected in a target, for parts that it never came to. */
class UnseenParts {
  private readonly target: Target;
  private readonly file: SourceFile;
  /** The query selected these, and perhaps did not look at all their parts. */
  private readonly opened = new Set<Node>();
  /** It looked through these, as through a cast. */
  private readonly passed = new Set<Node>();
  /** It tested or captured these. */
  private readonly seen = new Set<Node>();
  /** It captured or spelled out these, or the template uses them, so none of their parts counts. */
  private readonly known: Set<Node>;
  /** It tested the kind of these, as `(is async)` does. */
  private readonly kindSeen = new Set<Node>();
  /** Where all of those start, and what the template carries, sorted. */
  private readonly seenStarts: readonly number[];

  constructor(
    private readonly rules: PartRules,
    private readonly placed: PlacedTarget,
  ) {
    const { target, file } = placed;
    this.target = target;
    this.file = file;
    this.known = new Set([...target.captured, ...target.used]);
    for (const fact of target.facts) {
      this.note(fact);
    }
    const everything = [...this.opened, ...this.seen, ...this.known, ...target.carried];
    this.seenStarts =
      this.opened.size > 0 ? everything.map(({ start }) => start).sort((a, b) => a - b) : [];
  }

  findings(): Finding[] {
    const { kind, node: whole } = this.target;
    // A deletion is meant to drop all of its node, but an `if` may have an `else` too.
    if (kind === 'deletion') {
      const keys = this.opened.has(whole) ? this.rules.keysOfElse : [];
      return keys.flatMap((key) => this.unseenPartsAt(whole, key));
    }
    const findings: Finding[] = [];
    // A set's loop also visits what is added to it.
    for (const node of this.opened) {
      if (!this.isAccountedFor(node)) {
        const keys = this.file.shape.childKeys(node);
        findings.push(...keys.flatMap((key) => this.unseenPartsAt(node, key)));
        findings.push(...this.unseenModifiers(node));
      }
    }
    return findings;
  }

  private note(fact: Target['facts'][number]): void {
    if (fact.kind === 'opened' && contains(this.target, fact.node)) {
      this.opened.add(fact.node);
    } else if (fact.kind === 'passed' && contains(this.target, fact.node)) {
      this.opened.add(fact.node);
      this.passed.add(fact.node);
    } else if (fact.kind === 'seen') {
      this.seen.add(wholeOf(fact.node));
    } else if (fact.kind === 'spelled') {
      this.known.add(fact.node);
    } else if (fact.kind === 'seenKind') {
      this.kindSeen.add(fact.node);
    } else if (fact.kind === 'seenRun') {
      fact.run.items.forEach((item) => this.seen.add(wholeOf(item)));
    }
  }

  /** The query captured it or spelled it out, or the template keeps it. */
  private isAccountedFor(node: Node): boolean {
    const holdsIt = (range: Range): boolean => contains(range, node);
    return (
      this.known.has(node) || this.target.carried.some(holdsIt) || this.target.used.some(holdsIt)
    );
  }

  private unseenPartsAt(node: Node, key: string): Finding[] {
    const child = childAt(node, key);
    const parts = child ? [this.file.shape.unwrap(child)] : this.rules.itemsUnder(node, key);
    if (child && this.rules.holdsOwnParts(node, key)) {
      this.opened.add(child);
      if (this.kindSeen.has(node)) {
        this.kindSeen.add(child);
      }
    }
    const name = this.rules.nameOfOptionalPart(node, key);
    if (name === undefined) {
      return [];
    }
    const unseen = parts.filter((part) => !this.isSeen(part, node));
    return unseen.map((part) => this.warnOf(part, name));
  }

  private isSeen(part: Node, parent: Node): boolean {
    const isMarked = this.seen.has(wholeOf(part)) || this.opened.has(part) || this.known.has(part);
    if (isMarked || part.type === 'Elision') {
      return true;
    }
    // A part that starts its parent has that parent's own start among the seen ones.
    const start = part.start === parent.start ? part.start + 1 : part.start;
    return holdsAny({ start, end: part.end }, this.seenStarts) || this.isAccountedFor(part);
  }

  private unseenModifiers(node: Node): Finding[] {
    const { template } = this.target;
    const isWritten = (word: string): boolean =>
      /\w/.test(word) ? wordPattern(word).test(template) : template.includes(word);
    const isTested = (word: string): boolean =>
      this.kindSeen.has(node) && this.rules.kindWords.has(word);
    const modifiers = this.rules.modifiersOf(node, this.passed.has(node));
    const unseen = modifiers.filter((word) => !isWritten(word) && !isTested(word));
    return unseen.map((word) => this.warnOf(node, `the \`${word}\` of`));
  }

  /** `label` comes before the node's text in the message. */
  private warnOf(node: Node, label: string): Finding {
    const what = `${label} ${excerptOf(node, this.file)}`;
    const message = `the replacement drops ${what}, which the query never looked at.`;
    return warningIn(this.placed, node, message);
  }
}
