// Nothing is dropped unseen. The author of a template cannot tell from it which optional parts a match has.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Target } from '../../../../../core/edit/plan/model';
import { type Finding, warning } from '../../../../../core/edit/verify/finding';
import { authorFor } from '../../../../../core/edit/verify/revision';
import { contains, firstIndex, type Range } from '../../../../../core/text/range';
import { childAt, field, type Node } from '../../../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../../../core/tree/source-file';
import { unchained } from '../../../syntax/estree';
import { isMethod } from '../../../syntax/kinds';
import { listKey, listUnder } from '../../../syntax/lists';
import { wordPattern } from '../../../syntax/names';
import { childKeys } from '../../../syntax/walk';
import { isInMidChain } from '../../render/parentheses';
import type { Comparison, PlacedTarget } from '../comparison';

type Remark = readonly [subject: Range, message: string];

/** Every such node has these, so a template that leaves one out does so on purpose. The same goes for a body. */
const EXPECTED_PARTS: ReadonlySet<string> = new Set([
  ...[
    'argument',
    'callee',
    'discriminant',
    'expression',
    'key',
    'left',
    'object',
    'property',
    'right',
    'source',
  ],
  ...[
    'tag',
    'test',
    'value',
    'id',
    'name',
    'label',
    'meta',
    'namespace',
    'imported',
    'exported',
    'local',
  ],
  ...[
    'declaration',
    'parameter',
    'literal',
    'typeName',
    'exprName',
    'elementType',
    'objectType',
    'indexType',
  ],
  ...[
    'moduleReference',
    'quasi',
    'quasis',
    'openingElement',
    'closingElement',
    'openingFragment',
    'closingFragment',
  ],
  ...['body', 'block', 'cases', 'consequent'],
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

/** Fields that are true for a way of spelling, and not for a modifier. */
const SPELLING_FLAGS: ReadonlySet<string> = new Set([
  'computed',
  'expression',
  'method',
  'prefix',
  'selfClosing',
  'shorthand',
  'tail',
]);
const SIGNS: Partial<Record<string, string>> = { generator: '*', definite: '!', delegate: '*' };

export function checkDroppedParts(comparison: Comparison): Finding[] {
  return comparison.targets().flatMap((placed) => {
    const remarks = [...new Review(placed).remarks(), ...brokenChain(placed)];
    return remarks.map(([subject, message]) => ({
      ...warning(authorFor(placed.target), subject, message),
      file: placed.file,
    }));
  });
}

/** Goes through the nodes that the query selected in one target, and finds the parts that it never came to. */
class Review {
  private readonly target: Target;
  private readonly file: SourceFile;
  /** Selected, and perhaps not looked at in full. */
  private readonly opened = new Set<Node>();
  /** Looked through. */
  private readonly passed = new Set<Node>();
  /** Tested, or captured. */
  private readonly seen = new Set<Node>();
  private readonly known = new Set<Node>();
  private readonly kindSeen = new Set<Node>();
  private readonly seenStarts: readonly number[];

  constructor({ target, file }: PlacedTarget) {
    this.target = target;
    this.file = file;
    for (const node of [...target.captured, ...target.used]) {
      this.known.add(node);
    }
    for (const fact of target.facts) {
      if (fact.kind === 'opened' && contains(target, fact.node)) {
        this.opened.add(fact.node);
      } else if (fact.kind === 'passed' && contains(target, fact.node)) {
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
    const everything = [...this.opened, ...this.seen, ...this.known, ...target.carried];
    this.seenStarts =
      this.opened.size > 0 ? everything.map(({ start }) => start).sort((a, b) => a - b) : [];
  }

  remarks(): Remark[] {
    const remarks: Remark[] = [];
    // A set's loop also visits what is added to it.
    for (const node of this.opened) {
      if (this.target.kind === 'deletion') {
        remarks.push(...(node === this.target.node ? this.unseenParts(node, ['alternate']) : []));
      } else if (!this.isAccountedFor(node)) {
        remarks.push(...this.unseenParts(node, childKeys(node)), ...this.unseenModifiers(node));
      }
    }
    return remarks;
  }

  /** The query captured it or spelled it out, or the template keeps it. */
  private isAccountedFor(node: Node): boolean {
    const holdsIt = (range: Range): boolean => contains(range, node);
    return (
      this.known.has(node) || this.target.carried.some(holdsIt) || this.target.used.some(holdsIt)
    );
  }

  private hasSeenInside(part: Node): boolean {
    const next = this.seenStarts[firstIndex(this.seenStarts, (start) => start >= part.start)];
    return next !== undefined && next < part.end;
  }

  private unseenParts(node: Node, keys: readonly string[]): Remark[] {
    return keys.flatMap((key) => {
      const child = childAt(node, key);
      const parts = child ? [unchained(child)] : listUnder(node, key).items;
      // The parameters of a method and the attributes of a tag are one level down.
      if (child && (key === 'openingElement' || (key === 'value' && isMethod(node)))) {
        this.opened.add(child);
        if (this.kindSeen.has(node)) {
          this.kindSeen.add(child);
        }
      }
      if (EXPECTED_PARTS.has(key) && listKey(node, 'prop') !== key) {
        return [];
      }
      const name = node.type === 'ConditionalExpression' ? undefined : PART_NAMES[key];
      return parts
        .filter((part) => !this.isSeen(part, node))
        .map((part): Remark => [
          part,
          dropMessage(`${name ?? 'the part'} ${excerptOf(part, this.file)}`),
        ]);
    });
  }

  private isSeen(part: Node, parent: Node): boolean {
    const isMarked = this.seen.has(wholeOf(part)) || this.opened.has(part) || this.known.has(part);
    // A part that starts its parent has that parent's own start among the seen ones.
    const inside = part.start === parent.start ? { ...part, start: part.start + 1 } : part;
    return (
      isMarked || part.type === 'Elision' || this.hasSeenInside(inside) || this.isAccountedFor(part)
    );
  }

  private unseenModifiers(node: Node): Remark[] {
    const { template } = this.target;
    const isWritten = (word: string): boolean =>
      /\w/.test(word) ? wordPattern(word).test(template) : template.includes(word);
    const isUnseenAwait = node.type === 'AwaitExpression' && this.passed.has(node);
    return (isUnseenAwait ? ['await'] : modifiersOf(node))
      .filter((word) => !isWritten(word) && !(this.kindSeen.has(node) && KIND_WORDS.has(word)))
      .map((word) => [node, dropMessage(`the \`${word}\` of ${excerptOf(node, this.file)}`)]);
  }
}

/** The modifiers that `(is …)` can test. */
const KIND_WORDS: ReadonlySet<string> = new Set(['async', '*', 'using', 'await using']);

function dropMessage(what: string): string {
  return `the replacement drops ${what}, which the query never looked at.`;
}

function modifiersOf(node: Node): string[] {
  return Object.keys(node).flatMap((key) => {
    const value = field(node, key);
    if (key === 'optional' && value === true) {
      return node.type === 'CallExpression' || node.type === 'MemberExpression' ? '?.' : '?';
    }
    if (value === true) {
      return SPELLING_FLAGS.has(key) ? [] : (SIGNS[key] ?? key);
    }
    return typeof value === 'string' && isModifierValue(node, key, value) ? value : [];
  });
}

function isModifierValue(node: Node, key: string, value: string): boolean {
  switch (key) {
    case 'accessibility':
      return true;
    case 'importKind':
    case 'exportKind':
      return value === 'type' && !childAt(node, 'declaration');
    case 'kind':
      return value === 'get' || value === 'set' || value.endsWith('using');
    case 'operator':
      return node.type === 'AssignmentExpression' && value !== '=';
    default:
      return false;
  }
}

function brokenChain({ target, file }: PlacedTarget): Remark[] {
  // A template that starts with a hole, or has a `?.` of its own, keeps the chain going.
  const endsChain = /^(?!_\$\d+_[.([]|.*\?\.)./s.test(target.template);
  return endsChain && isInMidChain(target.node, file)
    ? [
        [
          target,
          `the \`?.\` in ${excerptOf(target, file)} no longer skips what follows the replacement.`,
        ],
      ]
    : [];
}
