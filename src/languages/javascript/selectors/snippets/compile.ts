// A snippet becomes a matcher for the same tree. Here, an example is a node of the snippet.
import type { FormCall, FormDeclaration } from '../../../../core/query/compile/declaration';
import { readDollars } from '../../../../core/query/forms';
import { ANYTHING, inTurn, type Matcher, where } from '../../../../core/query/match/matcher';
import { type Need, needAll, needWords } from '../../../../core/query/match/needs';
import { matchSequence, Sequence, type SequenceEntry } from '../../../../core/query/match/sequence';
import { matchInAnyOrder } from '../../../../core/query/match/unordered';
import { neighboursMatcher } from '../../../../core/query/selectors/neighbours';
import { SyngError } from '../../../../core/text/error';
import {
  ABSENT,
  childAt,
  field,
  listAt,
  type Node,
  type NodeType,
} from '../../../../core/tree/nodes';
import type { Seat } from '../../../../core/tree/source-file';
import type { HoledFragment } from '../../parse/holes';
import { keyName } from '../../syntax/accesses';
import { unchained } from '../../syntax/estree';
import { isIdentifier, isString } from '../../syntax/kinds';
import { listUnder } from '../../syntax/lists';
import { sameOwnFields } from '../../syntax/same-code';
import { childKeys } from '../../syntax/walk';
import { NAME_WORDS, STRING_WORDS } from '../word-kinds';
import { holesByNode, isTypedName, matchHole, type SnippetHole } from './holes';
import { snippetKindOf } from './kinds';
import { parseSnippet, parseSnippetAs } from './parse';

export const CODE_OPERATOR: FormDeclaration = {
  name: ':code',
  operands: ['"snippet"', 'kind'],
  required: 1,
  summary: 'code by example, with $name, $_ and $$$name for its parts; kind is as for --as',
  look: 'spelled',
  compile: compileSnippet,
};

/** The properties and attributes of these match in any order. */
const UNORDERED: ReadonlySet<NodeType> = new Set([
  'ObjectExpression',
  'ObjectPattern',
  'JSXOpeningElement',
]);

/** The keywords that are rare enough to be worth screening for. */
const KEYWORDS: Partial<Record<NodeType, string>> = {
  AwaitExpression: 'await',
  DebuggerStatement: 'debugger',
  NewExpression: 'new',
  SwitchStatement: 'switch',
  ThisExpression: 'this',
  ThrowStatement: 'throw',
  TryStatement: 'try',
  YieldExpression: 'yield',
};

function compileSnippet(call: FormCall): Matcher {
  const code = call.string(0, 'a snippet of code') ?? '';
  const { place } = call.operand(0);
  const compileFragment = (fragment: HoledFragment): Matcher =>
    new SnippetCompiler(call, holesByNode(fragment, code, place)).compile(fragment.nodes);
  const kind = snippetKindOf(call.operand(1));
  if (!kind) {
    return call.compiler.anyOf(() => parseSnippet(code, place).map(compileFragment));
  }
  const fragments = parseSnippetAs(kind, code, place);
  return call.compiler.anyOf(() =>
    fragments.map((fragment) => kind.inItsPlaces(compileFragment(fragment))),
  );
}

class SnippetCompiler {
  constructor(
    private readonly call: FormCall,
    private readonly holes: ReadonlyMap<Node, SnippetHole>,
  ) {}

  compile(nodes: readonly Node[]): Matcher {
    const significant =
      nodes.length === 1 ? nodes : nodes.filter(({ type }) => type !== 'EmptyStatement');
    const roots = significant.map(unchained);
    const [first] = roots;
    const firstType = first && !this.holes.has(first) ? first.type : undefined;
    if (!first || roots.length > 1) {
      const holdsStatements = ({ key }: Seat): boolean => key === 'body' || key === 'consequent';
      return neighboursMatcher(this.sequence(roots), firstType && [firstType], holdsStatements);
    }
    const args = first.type === 'CallExpression' ? first.arguments : [];
    return {
      ...this.node(first),
      types: firstType && new Set([firstType]),
      leastArguments: args.filter((item) => this.holes.get(item)?.kind !== 'run').length,
    };
  }

  private node(example: Node): Matcher {
    const hole = this.holes.get(example);
    if (hole) {
      return this.hole(example, hole);
    }
    const meant = withDollarsRead(example);
    const { type } = meant;
    const name = field(meant, 'name');
    const children = this.children(example);
    const matchChildren = inTurn(children.map(({ match }) => match));
    return {
      need: needAll([ownNeed(meant), ...children.map(({ need }) => need)]),
      match(node, state, next) {
        // The type and the name turn most nodes down, and `sameOwnFields` is slow, so it is last.
        if (node.type !== type || (typeof name === 'string' && field(node, 'name') !== name)) {
          return false;
        }
        return matchChildren(node, state, (after) => sameOwnFields(meant, node) && next(after));
      },
    };
  }

  private hole(example: Node, hole: SnippetHole): Matcher {
    if (hole.kind === 'run') {
      throw new SyngError(
        'a run stands only among the items of a list. For one node, write $name.',
        hole.place,
      );
    }
    this.noteCapture(hole);
    const children = isTypedName(example) ? this.children(example) : [];
    return {
      need: needAll(children.map(({ need }) => need)),
      match: inTurn([matchHole(example, hole.name), ...children.map(({ match }) => match)]),
    };
  }

  private noteCapture({ name, place }: SnippetHole): void {
    if (name !== undefined) {
      this.call.compiler.noteName('capture', name, place, this.call.context);
    }
  }

  /** The matchers for the fields of the example. Each is given the node that has the field. */
  private children(example: Node): Matcher[] {
    // These go first, since they are quick and turn most nodes down.
    const quick: Matcher[] = [];
    const thorough: Matcher[] = [];
    for (const key of childKeys(example)) {
      const child = childAt(example, key);
      if (child) {
        // The closing tag follows from the opening one.
        if (key !== 'closingElement') {
          thorough.push(this.child(example, key, unchained(child)));
        }
      } else if (isEmptyAt(example, key)) {
        quick.push(where(ANYTHING, (node) => isEmptyAt(node, key)));
      } else {
        const sequence = this.sequence(listUnder(example, key).items);
        if (key === 'arguments') {
          quick.push(where(ANYTHING, (node) => sequence.fitsLength(listAt(node, key).length)));
        }
        thorough.push(listMatcher(example, key, sequence));
      }
    }
    return [...quick, ...thorough];
  }

  private child(example: Node, key: string, child: Node): Matcher {
    const isPlainKey = key === 'key' && !field(example, 'computed') && !this.holes.has(child);
    const name = isPlainKey ? keyName(child, false) : undefined;
    if (name !== undefined) {
      return keyMatcher(isString(child) ? name : readDollars(name).name);
    }
    const matcher = this.node(child);
    return {
      need: matcher.need,
      match: (node, state, next) =>
        matcher.match(unchained(childAt(node, key) ?? ABSENT), state, next),
    };
  }

  private sequence(items: readonly Node[]): Sequence {
    return new Sequence(items.map((item) => this.call.compiler.watch(() => this.entry(item))));
  }

  private entry(item: Node): SequenceEntry {
    const hole = this.holes.get(item);
    if (hole?.kind !== 'run') {
      return { kind: 'item', matcher: this.call.compiler.track(() => this.node(item)) };
    }
    this.noteCapture(hole);
    // A run between the braces of an import must not take the default import.
    const accepts = isInBracesOfImport(item) ? isInBracesOfImport : undefined;
    return { kind: 'run', name: hole.name, accepts };
  }
}

/** The identifier `$a` is written `$$a` in a snippet. */
function withDollarsRead(example: Node): Node {
  if (!isIdentifier(example)) {
    return example;
  }
  return { ...example, name: readDollars(example.name).name ?? example.name };
}

function ownNeed(example: Node): Need {
  if (isString(example)) {
    return needWords(example.value, STRING_WORDS);
  }
  const name = field(example, 'name');
  const word = typeof name === 'string' ? name : KEYWORDS[example.type];
  return needWords(word ?? '', NAME_WORDS);
}

/** A list with nothing but layout in it, as in `{ ; }`, is empty too. */
function isEmptyAt(node: Node, key: string): boolean {
  if (childAt(node, key)) {
    return false;
  }
  return listAt(node, key).length === 0 || listUnder(node, key).items.length === 0;
}

/** A key matches by its name, so `{ a: 1 }` and `{ "a": 1 }` are the same. */
function keyMatcher(name: string | undefined): Matcher {
  const need = needWords(name ?? '', STRING_WORDS);
  const hasKey = (node: Node): boolean => keyName(childAt(node, 'key') ?? ABSENT, false) === name;
  return where({ ...ANYTHING, need }, hasKey);
}

function listMatcher(example: Node, key: string, sequence: Sequence): Matcher {
  const inAnyOrder = UNORDERED.has(example.type) && key !== 'decorators';
  const matchItems = inAnyOrder ? matchInAnyOrder : matchSequence;
  return {
    need: needAll(sequence.needs),
    match(node, state, next) {
      const list = listUnder(node, key);
      return sequence.fitsLength(list.items.length) && matchItems(sequence, list, state, next);
    },
  };
}

function isInBracesOfImport(item: Node): boolean {
  return item.type === 'ImportSpecifier';
}
