// Nothing is dropped unseen. The author of a template cannot tell from it which optional parts a
// match has.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Target } from '../../../../../core/edit/plan/model';
import type { Finding } from '../../../../../core/edit/verify/finding';
import { contains, holdsAny, type Range } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../../../core/tree/source-file';
import { unchained } from '../../../syntax/estree';
import { isMethod } from '../../../syntax/kinds';
import { listKey, listUnder } from '../../../syntax/lists';
import { wordPattern } from '../../../syntax/names';
import { childKeys } from '../../../syntax/walk';
import { isInMidChain } from '../../render/spines';
import type { Comparison, PlacedTarget } from '../comparison';
import { modifierWordsOf } from '../modifiers';
import { warningIn } from '../target-warnings';

/**
 * The keys of parts that every such node has. A template that leaves one of them out, or a body,
 * does so on purpose.
 */
const EXPECTED_PARTS: ReadonlySet<string> = new Set([
  'argument',
  'block',
  'body',
  'callee',
  'cases',
  'closingElement',
  'closingFragment',
  'consequent',
  'declaration',
  'discriminant',
  'elementType',
  'exported',
  'exprName',
  'expression',
  'id',
  'imported',
  'indexType',
  'key',
  'label',
  'left',
  'literal',
  'local',
  'meta',
  'moduleReference',
  'name',
  'namespace',
  'object',
  'objectType',
  'openingElement',
  'openingFragment',
  'parameter',
  'property',
  'quasi',
  'quasis',
  'right',
  'source',
  'tag',
  'test',
  'typeName',
  'value',
]);

const PART_NAMES: Partial<Record<string, string>> = {
  alternate: 'the `else` branch',
  arguments: 'the argument',
  attributes: 'the attribute',
  body: 'the property',
  children: 'the child',
  declarations: 'the declarator',
  decorators: 'the decorator',
  elements: 'the element',
  extends: 'the base type',
  finalizer: 'the `finally` block',
  handler: 'the `catch` clause',
  implements: 'the implemented interface',
  init: 'the initial value',
  members: 'the property',
  params: 'the parameter',
  properties: 'the property',
  returnType: 'the return type',
  specifiers: 'the specifier',
  superClass: 'the base class',
  typeAnnotation: 'the type',
  typeArguments: 'the type arguments',
  typeParameters: 'the type parameters',
};

/** The modifiers that `(is …)` can test. */
const KIND_WORDS: ReadonlySet<string> = new Set(['async', '*', 'using', 'await using']);

export function checkDroppedParts(comparison: Comparison): Finding[] {
  return comparison
    .targets()
    .flatMap((placed) => [...new UnseenParts(placed).findings(), ...brokenChain(placed)]);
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

  constructor(private readonly placed: PlacedTarget) {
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
      return this.opened.has(whole) ? this.unseenPartsAt(whole, 'alternate') : [];
    }
    const findings: Finding[] = [];
    // A set's loop also visits what is added to it.
    for (const node of this.opened) {
      if (!this.isAccountedFor(node)) {
        findings.push(...childKeys(node).flatMap((key) => this.unseenPartsAt(node, key)));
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
    const parts = child ? [unchained(child)] : listUnder(node, key).items;
    // The parameters of a method and the attributes of a tag are one level down.
    const holdsOwnParts = key === 'openingElement' || (key === 'value' && isMethod(node));
    if (child && holdsOwnParts) {
      this.opened.add(child);
      if (this.kindSeen.has(node)) {
        this.kindSeen.add(child);
      }
    }
    // The `body` of an interface is a list of properties, each of which is optional.
    if (EXPECTED_PARTS.has(key) && listKey(node, 'prop') !== key) {
      return [];
    }
    const ownName = node.type === 'ConditionalExpression' ? undefined : PART_NAMES[key];
    const name = ownName ?? 'the part';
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
    const isTested = (word: string): boolean => this.kindSeen.has(node) && KIND_WORDS.has(word);
    const isUnseenAwait = node.type === 'AwaitExpression' && this.passed.has(node);
    const modifiers = isUnseenAwait ? ['await'] : modifierWordsOf(node);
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

/** In `a?.b.c`, a replacement for `a?.b` that has no `?.` lets `.c` run when `a` is missing. */
function brokenChain(placed: PlacedTarget): Finding[] {
  const { target, file } = placed;
  const { template } = target;
  // A template that starts with an access of a hole, or has a `?.` of its own, keeps the chain.
  const keepsChain = /^_\$\d+_[.([]/.test(template) || template.includes('?.');
  if (template === '' || keepsChain || !isInMidChain(target.node, file)) {
    return [];
  }
  const text = excerptOf(target, file);
  const message = `the \`?.\` in ${text} no longer skips what follows the replacement.`;
  return [warningIn(placed, target, message)];
}
