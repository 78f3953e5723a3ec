// A snippet becomes a matcher for the same tree. Here, an example is a node of the snippet.
import type { FormCall, FormDeclaration } from '../../query/compile/declaration';
import { type Form, textOfAtom } from '../../query/forms';
import type { List } from '../../query/list';
import { ANYTHING, inTurn, type Matcher, type Next, where } from '../../query/match/matcher';
import { type Need, needAll, needWords, NO_NEED, type WordKind } from '../../query/match/needs';
import { matchSequence, Sequence, type SequenceEntry } from '../../query/match/sequence';
import type { State } from '../../query/match/state';
import { matchInAnyOrder } from '../../query/match/unordered';
import { neighboursMatcher } from '../../query/selectors/neighbours';
import { SyngError } from '../../text/error';
import { sameRange } from '../../text/range';
import { ABSENT, childAt, listAt, type Node } from '../../tree/nodes';
import { childrenAt, isChildList, type TreeShape } from '../../tree/shape';
import { type Seat, wholeOf } from '../../tree/source-file';
import { withoutPrefix } from '../syntax/extents';
import { type Grammar, listKindAt, plainList } from '../syntax/grammar';
import { PLAIN_WORDS, stringWordsFor, valueOfParts } from '../syntax/strings';
import {
  type HoleInSnippet,
  type ParsedSnippet,
  readSnippet,
  type SnippetReading,
} from './snippet-parse';

/** A name with other letters has no word that is sure to be whole. */
const WHOLE_NAMES: WordKind = {
  ...PLAIN_WORDS,
  isWholeName: true,
  wordsIn: (name) => /^\w+$/.exec(name) ?? [],
};

export interface SnippetRules {
  readonly readings: readonly SnippetReading[];
  /** None, for a node that is no call. A file can be skimmed for calls with as many. */
  readonly argumentsOfCall: (node: Node) => readonly Node[];
  /**
   * Whether the list is a clause of its own, such as an `else`, which is not there if it is empty.
   */
  readonly isClause?: (key: string) => boolean;
  /** The items of this list match in any order. */
  readonly isUnordered: (owner: Node, key: string) => boolean;
  /** The list that a run takes in a field for one node, as it does in `Union[$$$types]`. */
  readonly listInField?: (owner: Node, key: string) => List | undefined;
}

export function snippetOperatorFor(grammar: Grammar, rules: SnippetRules): FormDeclaration {
  return {
    name: ':code',
    operands: ['"snippet"', 'kind'],
    required: 1,
    summary: 'code by example, with $name, $_ and $$$name for its parts; kind is as for --as',
    look: 'spelled',
    compile(call) {
      const code = call.string(0, 'a snippet of code') ?? '';
      const reading = readingNamedBy(call.operand(1), grammar, rules.readings);
      const groups = reading ? [reading.fragmentKinds] : grammar.fragments.snippetKinds;
      const snippets = readSnippet(grammar, code, call.operand(0).place, groups);
      const matcher = call.compiler.anyOf(() =>
        snippets.map((snippet) => new ExampleCompiler(call, grammar, rules, snippet).compile()),
      );
      return where(
        matcher,
        (node, { file }) => !grammar.isToken(node) && (reading?.standsAt(node, file) ?? true),
      );
    },
  };
}

function readingNamedBy(
  form: Form,
  { title }: Grammar,
  readings: readonly SnippetReading[],
): SnippetReading | undefined {
  const reading = readings.find(({ name }) => name === textOfAtom(form));
  if (reading || form.kind === 'any') {
    return reading;
  }
  const choices = readings.map(({ name, example }) => `${name} (\`${example}\`)`);
  throw new SyngError(
    `in ${title}, a snippet is read as one of these: ${choices.join(', ')}.`,
    form.place,
  );
}

class ExampleCompiler {
  private readonly shape: TreeShape;
  private readonly stringWords: WordKind;

  constructor(
    private readonly call: FormCall,
    private readonly grammar: Grammar,
    private readonly rules: SnippetRules,
    private readonly snippet: ParsedSnippet,
  ) {
    this.shape = snippet.fragment.file.shape;
    this.stringWords = stringWordsFor(grammar.strings);
  }

  compile(): Matcher {
    const { grammar } = this;
    const { fragment, holes } = this.snippet;
    const first = fragment.nodes[0] as Node;
    const types = holes.has(first) ? undefined : grammar.families.typesLike(first);
    if (fragment.nodes.length === 1) {
      const isOneItem = (item: Node): boolean => holes.get(item)?.kind !== 'run';
      const leastArguments = this.rules.argumentsOfCall(first).filter(isOneItem).length;
      return { ...this.root(first), types: types && new Set(types), leastArguments };
    }
    const isLines = (seat: Seat): boolean => listKindAt(grammar, seat) === 'lines';
    return neighboursMatcher(this.sequence(fragment.nodes), types, isLines);
  }

  /** A snippet with no decorators or attributes leaves those of the code out of the match. */
  private root(example: Node): Matcher {
    const { prefixKey } = this.grammar;
    const matcher = this.node(example);
    const takesPrefix = listAt(example, prefixKey).length > 0 || this.snippet.holes.has(example);
    return {
      need: matcher.need,
      match(node, state, next) {
        const whole = wholeOf(node);
        const subject = takesPrefix ? whole : withoutPrefix(whole, prefixKey, state.file);
        const widened = subject === node ? state : state.with({ kind: 'widen', node, to: subject });
        return matcher.match(subject, widened, next);
      },
    };
  }

  private node(example: Node): Matcher {
    const { grammar } = this;
    const hole = this.snippet.holes.get(example);
    if (hole) {
      return this.hole(example, hole);
    }
    const family = grammar.families.of(example);
    const ownText = grammar.ownTextOf(example);
    const children = this.shape.childKeys(example).map((key) => this.field(example, key));
    const matchChildren = inTurn(children.map(({ match }) => match));
    return {
      need: needAll([this.ownNeed(example), ...children.map(({ need }) => need)]),
      match: (node, state, next) =>
        grammar.families.of(node) === family &&
        grammar.ownTextOf(node) === ownText &&
        matchChildren(node, state, next),
    };
  }

  private ownNeed(example: Node): Need {
    const { strings, nameOf } = this.grammar;
    const parts = strings.partsOf(example);
    if (!parts) {
      return needWords(nameOf(example) ?? '', WHOLE_NAMES);
    }
    const { text } = this.snippet.fragment.file;
    return needWords(valueOfParts(strings, parts, text, ' '), this.stringWords);
  }

  private noteCapture({ name, place }: HoleInSnippet): void {
    if (name !== undefined) {
      this.call.compiler.noteName('capture', name, place, this.call.context);
    }
  }

  private hole(example: Node, hole: HoleInSnippet): Matcher {
    if (hole.kind === 'run') {
      throw new SyngError(
        'a run stands only among the items of a list. For one node, write $name.',
        hole.place,
      );
    }
    this.noteCapture(hole);
    const { grammar, shape } = this;
    const { name } = hole;
    const isStatement = grammar.isStatement(example);
    return {
      need: NO_NEED,
      match(node, state, next) {
        if (
          node.type === 'Absent' ||
          grammar.isToken(node) ||
          (isStatement && !grammar.isStatement(node))
        ) {
          return false;
        }
        if (name === undefined) {
          return next(state);
        }
        // Neither a spread nor a keyword argument is one item at one position.
        if (grammar.isSpread(node) || grammar.isNamedItem(node)) {
          return false;
        }
        const bound = state.bind(name, { kind: 'node', node: innermostAlike(node, shape) });
        return bound !== undefined && next(bound);
      },
    };
  }

  /** The matcher is given the node that has the field. */
  private field(example: Node, key: string): Matcher {
    const children = childrenAt(example, key);
    if (isChildList(children)) {
      const matcher = this.list(example, key, children as readonly Node[]);
      const needsItems = children.length > 0 && this.rules.isClause?.(key);
      return needsItems ? where(matcher, (node) => listAt(node, key).length > 0) : matcher;
    }
    if (!children) {
      return where(ANYTHING, (node) => !childAt(node, key) && listAt(node, key).length === 0);
    }
    const { listInField } = this.rules;
    const exampleList = listInField?.(example, key);
    if (exampleList?.items.some((item) => this.snippet.holes.get(item)?.kind === 'run')) {
      return this.inOrder(
        this.sequence(exampleList.items),
        (node) => listInField?.(node, key) ?? plainList(node, key),
      );
    }
    const matcher = this.node(children);
    return {
      need: matcher.need,
      match: (node, state, next) => matcher.match(childAt(node, key) ?? ABSENT, state, next),
    };
  }

  private list(example: Node, key: string, items: readonly Node[]): Matcher {
    const listOn = (node: Node): List => plainList(node, key);
    const sequence = this.sequence(items);
    // Tokens are no items, so only a run that takes them all can match them.
    const isOneRun = sequence.entries.length === 1 && sequence.entries[0]?.kind === 'run';
    const holdsCode = (node: Node): boolean =>
      isOneRun || !listOn(node).items.some(this.grammar.isToken);
    if (!this.rules.isUnordered(example, key)) {
      const named = items.map(this.grammar.isNamedItem);
      return where(
        named.includes(true)
          ? withNamedInAnyOrder(sequence, named, listOn)
          : this.inOrder(sequence, listOn),
        holdsCode,
      );
    }
    return {
      need: needAll(sequence.needs),
      match(node, state, next) {
        const list = listOn(node);
        return (
          sequence.fitsLength(list.items.length) && matchInAnyOrder(sequence, list, state, next)
        );
      },
    };
  }

  private inOrder(sequence: Sequence, listOn: (node: Node) => List): Matcher {
    return {
      need: needAll(sequence.needs),
      match(node, state, next) {
        const list = listOn(node);
        return sequence.fitsLength(list.items.length) && matchSequence(sequence, list, state, next);
      },
    };
  }

  private sequence(items: readonly Node[]): Sequence {
    return new Sequence(items.map((item) => this.call.compiler.watch(() => this.entry(item))));
  }

  private entry(item: Node): SequenceEntry {
    const hole = this.snippet.holes.get(item);
    if (hole?.kind !== 'run') {
      return { kind: 'item', matcher: this.call.compiler.track(() => this.node(item)) };
    }
    this.noteCapture(hole);
    return { kind: 'run', name: hole.name };
  }
}

/** The parameter `a` gives the name `a`, so that it is the same code as a use of it. */
function innermostAlike(node: Node, shape: TreeShape): Node {
  const inner = shape.childrenOf(node).at(-1);
  return inner && sameRange(inner, node) ? innermostAlike(inner, shape) : node;
}

/** `f($a, size=$s, $$$rest)` is tried as it stands, and then with `size` anywhere in the list. */
function withNamedInAnyOrder(
  sequence: Sequence,
  isNamed: readonly boolean[],
  listOn: (node: Node) => List,
): Matcher {
  const named = sequence.entries.flatMap((entry, index) =>
    isNamed[index] && entry.kind === 'item' ? entry.matcher : [],
  );
  const others = sequence.only((index) => !isNamed[index]);

  function matchFrom(
    index: number,
    whole: List,
    remaining: readonly Node[],
    state: State,
    next: Next,
  ): boolean {
    const matcher = named[index];
    if (!matcher) {
      return matchSequence(others, { ...whole, items: remaining }, state, next);
    }
    return remaining.some((item) => {
      const rest = (after: State): boolean =>
        matchFrom(
          index + 1,
          whole,
          remaining.filter((other) => other !== item),
          after,
          next,
        );
      return matcher.match(item, state, rest);
    });
  }

  return {
    need: needAll(sequence.needs),
    match(node, state, next) {
      const list = listOn(node);
      const { solutions } = state.scene;
      if (!sequence.fitsLength(list.items.length)) {
        return false;
      }
      const isDone = matchSequence(sequence, list, state, next);
      return (
        isDone ||
        (state.scene.solutions === solutions && matchFrom(0, list, list.items, state, next))
      );
    },
  };
}
