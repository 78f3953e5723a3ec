// `:code`: a snippet becomes a matcher for the same tree.
import type { Call } from '../../../core/query/compile/declaration';
import { readDollars } from '../../../core/query/forms';
import {
  ANYTHING,
  inTurn,
  type Matcher,
  type Test,
  where,
} from '../../../core/query/match/matcher';
import {
  elsewhere,
  type Need,
  needAll,
  needWords,
  NO_NEED,
} from '../../../core/query/match/screen';
import {
  fitsLength,
  matchSequence,
  type Sequence,
  type SequenceEntry,
  sequenceOf,
} from '../../../core/query/match/sequence';
import { matchInAnyOrder } from '../../../core/query/match/unordered';
import { anyOf } from '../../../core/query/operators/logic';
import { type Place, placeWithin, SyngError } from '../../../core/text/error';
import { firstIndex } from '../../../core/text/range';
import { ABSENT, childAt, field, listAt, type Node } from '../../../core/tree/nodes';
import { adopt } from '../../../core/tree/source-file';
import { type HoledFragment, itemMadeOf, nodeOfHole } from '../parse/holes';
import { keyName } from '../syntax/accesses';
import { unchained } from '../syntax/estree';
import { isSpread, isStatement, isString } from '../syntax/kinds';
import { listUnder } from '../syntax/lists';
import { nameAlone } from '../syntax/names';
import { sameOwnFields } from '../syntax/same-code';
import { childKeys } from '../syntax/walk';
import { readSnippet } from './parse-snippet';

interface SnippetHole {
  readonly kind: 'hole' | 'run';
  readonly name: string | undefined;
  readonly place: Place;
}

const UNORDERED = /^(ObjectExpression|ObjectPattern|JSXOpeningElement)$/;
const KEYWORDS: Partial<Record<string, string>> = {
  AwaitExpression: 'await',
  DebuggerStatement: 'debugger',
  NewExpression: 'new',
  SwitchStatement: 'switch',
  ThisExpression: 'this',
  ThrowStatement: 'throw',
  TryStatement: 'try',
  YieldExpression: 'yield',
};

export function compileSnippet(call: Call): Matcher {
  const code = call.string(0, 'a snippet of code') ?? '';
  const { place } = call.operand(0);
  const matchers = (): Matcher[] =>
    readSnippet(code, place).map((fragment) => new Snippet(call, fragment, code, place).compile());
  return anyOf(call, matchers);
}

class Snippet {
  private readonly holes = new Map<Node, SnippetHole>();

  constructor(
    private readonly call: Call,
    private readonly fragment: HoledFragment,
    code: string,
    place: Place,
  ) {
    const { file } = fragment;
    let searched = 0;
    for (const hole of fragment.holes) {
      const word = file.slice(hole);
      const { kind, name } = readDollars(word);
      searched = code.indexOf(word, searched);
      const node = nodeOfHole(hole, file);
      if (!node || kind === 'symbol') {
        continue;
      }
      const wide = itemMadeOf(node, file);
      // `let $x` has no initialiser, and `import $x from "m"` is a default import.
      const staysName =
        kind === 'hole' && /^(VariableDeclarator|ImportDefaultSpecifier)$/.test(wide.type);
      this.holes.set(staysName ? node : wide, {
        kind,
        name,
        place: placeWithin(place, code, searched, word.length),
      });
    }
  }

  compile(): Matcher {
    const { nodes } = this.fragment;
    const roots = nodes
      .filter(({ type }) => type !== 'EmptyStatement' || nodes.length === 1)
      .map(unchained);
    const [only] = roots;
    if (only && roots.length === 1) {
      const fixed =
        only.type === 'CallExpression'
          ? only.arguments.filter((item) => this.holes.get(item)?.kind !== 'run')
          : [];
      return {
        ...this.node(only),
        types: this.holes.has(only) ? undefined : new Set([only.type]),
        leastArguments: fixed.length,
      };
    }
    return this.neighbours(roots);
  }

  /** Several statements match as many neighbours, from the one that is tested on. */
  private neighbours(statements: readonly Node[]): Matcher {
    const sequence = this.sequence(statements);
    const [first] = sequence.entries;
    const [head] = statements;
    return {
      types: head && !this.holes.has(head) ? new Set([head.type]) : undefined,
      need: needAll(
        sequence.entries.map((piece) =>
          piece.kind === 'item' ? elsewhere(piece.matcher.need) : NO_NEED,
        ),
      ),
      match(node, state, next) {
        const seat = state.file.seatOf(node);
        if (seat?.index === undefined || (seat.key !== 'body' && seat.key !== 'consequent')) {
          return false;
        }
        const { parent, key } = seat;
        const list = state.scene.memo(parent, () => listUnder(parent, key));
        const from = firstIndex(list.items, ({ start }) => start >= node.start);
        if (list.items[from] !== node || (first?.kind === 'run' && from > 0)) {
          return false;
        }
        const widen = (end: number): Node => {
          const items = list.items.slice(from, end);
          return adopt(
            { type: 'Neighbours', items, start: node.start, end: items.at(-1)?.end ?? node.end },
            parent,
          );
        };
        return matchSequence(
          sequence,
          list,
          state,
          (after, end) => next(after.with({ kind: 'widen', node, to: widen(end) })),
          { from, isOpen: true },
        );
      },
    };
  }

  private node(pattern: Node): Matcher {
    if (this.holes.has(pattern)) {
      return this.hole(pattern);
    }
    const spelled =
      pattern.type === 'Identifier' || pattern.type === 'JSXIdentifier'
        ? { ...pattern, name: readDollars(pattern.name).name ?? pattern.name }
        : pattern;
    const parts = this.children(pattern);
    const rest = inTurn(parts.map(({ match }) => match));
    const { type } = pattern;
    const name = field(spelled, 'name');
    return {
      need: needAll([ownNeed(spelled), ...parts.map(({ need }) => need)]),
      match: (node, state, next) =>
        node.type === type &&
        (typeof name !== 'string' || field(node, 'name') === name) &&
        rest(node, state, (after) => sameOwnFields(spelled, node) && next(after)),
    };
  }

  /** Empty slots and lists come first: they are quick, and turn most nodes down. */
  private children(pattern: Node): Matcher[] {
    const quick: Matcher[] = [];
    const parts: Matcher[] = [];
    const test = (passes: (node: Node) => boolean): number => quick.push(where(ANYTHING, passes));
    for (const key of childKeys(pattern)) {
      const child = childAt(pattern, key);
      const { items } = Array.isArray(field(pattern, key))
        ? listUnder(pattern, key)
        : { items: [] };
      if (child) {
        // The closing tag follows from the opening one.
        if (key !== 'closingElement') {
          parts.push(this.child(pattern, key, unchained(child)));
        }
      } else if (items.length > 0) {
        const sequence = this.sequence(items);
        const fits = fitsLength(sequence.entries);
        if (key === 'arguments') {
          test((node) => fits(listAt(node, key).length));
        }
        parts.push(this.list(pattern, key, sequence));
      } else {
        test(
          (node) =>
            !childAt(node, key) &&
            (listAt(node, key).length === 0 || listUnder(node, key).items.length === 0),
        );
      }
    }
    return [...quick, ...parts];
  }

  private child(pattern: Node, key: string, child: Node): Matcher {
    const name =
      key === 'key' && !field(pattern, 'computed') && !this.holes.has(child)
        ? keyName(child, false)
        : undefined;
    if (name !== undefined) {
      const wanted = isString(child) ? name : readDollars(name).name;
      return where(
        { ...ANYTHING, need: needWords(wanted ?? '', 'string') },
        (node) => keyName(childAt(node, key) ?? ABSENT, false) === wanted,
      );
    }
    const matcher = this.node(child);
    return {
      need: matcher.need,
      match: (node, state, next) =>
        matcher.match(unchained(childAt(node, key) ?? ABSENT), state, next),
    };
  }

  private list(pattern: Node, key: string, sequence: Sequence): Matcher {
    const { entries: pieces } = sequence;
    const fits = fitsLength(pieces);
    const inAnyOrder = UNORDERED.test(pattern.type) && key !== 'decorators';
    return {
      need: needAll(pieces.map((piece) => (piece.kind === 'item' ? piece.matcher.need : NO_NEED))),
      match(node, state, next) {
        const list = listUnder(node, key);
        return (
          fits(list.items.length) &&
          (inAnyOrder
            ? matchInAnyOrder(pieces, list, state, next)
            : matchSequence(sequence, list, state, next))
        );
      },
    };
  }

  private sequence(items: readonly Node[]): Sequence {
    const { compiler, context: slot } = this.call;
    const pieceOf = (item: Node): SequenceEntry => {
      const hole = this.holes.get(item);
      if (hole?.kind !== 'run') {
        return { kind: 'item', matcher: compiler.track(() => this.node(item)) };
      }
      if (hole.name !== undefined) {
        compiler.noteName('capture', hole.name, hole.place, slot);
      }
      // A run between the braces of an import must not take the default one.
      return {
        kind: 'run',
        name: hole.name,
        accepts: item.type === 'ImportSpecifier' ? ({ type }) => type === item.type : undefined,
      };
    };
    return sequenceOf(items.map((item) => compiler.watch(() => pieceOf(item))));
  }

  private hole(pattern: Node): Matcher {
    const { kind, name, place } = this.holes.get(pattern) as SnippetHole;
    if (kind === 'run') {
      throw new SyngError(
        'a run stands only among the items of a list. For one node, write $name.',
        place,
      );
    }
    if (name !== undefined) {
      this.call.compiler.noteName('capture', name, place, this.call.context);
    }
    // In `$x: $T`, the hole is the name, and the type is matched for itself.
    const isPartial =
      pattern.type === 'Identifier' && childAt(pattern, 'typeAnnotation') !== undefined;
    const parts = isPartial ? this.children(pattern) : [];
    const capture: Test = (node, state, next) => {
      if (node.type === 'Absent' || node.type === 'Elision' || node.type === 'JSXEmptyExpression') {
        return false;
      }
      if ((isPartial || pattern.type === 'ImportSpecifier') && node.type !== pattern.type) {
        return false;
      }
      if (isPartial && Boolean(field(node, 'optional')) !== Boolean(field(pattern, 'optional'))) {
        return false;
      }
      if (pattern.type === 'ExpressionStatement' && !isStatement(node)) {
        return false;
      }
      if (name === undefined) {
        return next(state);
      }
      const bound = isSpread(node)
        ? undefined
        : state.bind(name, {
            kind: 'node',
            node: isPartial ? nameAlone(node, state.file) : plainest(node),
          });
      return bound !== undefined && next(bound);
    };
    return {
      need: needAll(parts.map(({ need }) => need)),
      match: inTurn([capture, ...parts.map(({ match }) => match)]),
    };
  }
}

/** `{ a }` and `import { a }` give the name, so that it is the same code as a use of it. */
function plainest(node: Node): Node {
  const name = childAt(node, node.type === 'Property' ? 'value' : 'local');
  return name?.type === 'Identifier' && name.start === node.start && name.end === node.end
    ? name
    : node;
}

function ownNeed(node: Node): Need {
  if (isString(node)) {
    return needWords(node.value, 'string');
  }
  const name = field(node, 'name');
  return needWords(typeof name === 'string' ? name : (KEYWORDS[node.type] ?? ''), 'name');
}
