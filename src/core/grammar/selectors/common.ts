// The selectors that every grammar has, and the parts that it builds its own from.
import type { FormCall, FormDeclaration } from '../../query/compile/declaration';
import type { TextReader } from '../../query/compile/form-context';
import { positionedItem } from '../../query/compile/item-tests';
import { type Form, mentions, textOfAtom } from '../../query/forms';
import type { List, ListDeclaration } from '../../query/list';
import { ANYTHING, itself, type Matcher, nodeMatcher, where } from '../../query/match/matcher';
import type { FieldDeclaration } from '../../query/node-rules';
import { type Kinds, type KindTest, kindTest } from '../../query/selectors/kinds';
import { byValue, trimmedComment } from '../../query/selectors/values';
import { SyngError } from '../../text/error';
import { entryOf } from '../../text/lazy';
import type { Node, NodeType } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Grammar } from '../syntax/grammar';
import { declarationsOf, type Mention } from '../syntax/scopes';
import { PLAIN_WORDS } from '../syntax/strings';

/** For an operand that is a name. */
export function nameReaderOf(grammar: Grammar): TextReader {
  const read = (node: Node): string | undefined =>
    node.type === 'Word' ? node.name : grammar.nameOf(node);
  return { read, words: PLAIN_WORDS };
}

export function commonSelectors(grammar: Grammar): FormDeclaration[] {
  return [
    {
      name: 'global',
      operands: ['name'],
      summary: 'a use of a name that the file does not declare',
      compile: (call) => compileGlobal(call, grammar),
    },
    {
      name: 'comment',
      operands: ['text'],
      summary: 'a comment, by its trimmed text',
      compile: (call) => byValue(call, ['Line', 'Block'], trimmedComment, PLAIN_WORDS),
    },
    {
      name: 'stmt',
      operands: [],
      summary: 'any statement',
      compile: () => where(ANYTHING, grammar.isStatement),
    },
  ];
}

function compileGlobal(call: FormCall, grammar: Grammar): Matcher {
  const name = call.text(0, nameReaderOf(grammar));
  const named = nodeMatcher(grammar.imports.pathTypes, [[name, itself]]);
  const isGlobal = (node: Node, file: SourceFile): boolean => {
    const mention = grammar.scopesOf(file).mentionOf(node);
    return mention !== undefined && !mention.isHidden && !mention.variable;
  };
  return {
    ...named,
    // The name is tested first, so that scopes are built only for files that have it.
    match: (node, state, next) =>
      named.match(node, state, (after) => isGlobal(node, state.file) && next(after)),
  };
}

/** Whether a name reads or writes a variable, as opposed to declaring one or naming a field. */
export function isUseOfVariable(grammar: Grammar, name: Node, file: SourceFile): boolean {
  const mention = grammar.scopesOf(file).mentionOf(name);
  return mention !== undefined && !mention.isHidden && !isFirstDeclaration(mention);
}

/** Where an assignment is all that declares, each one after the first is a use. */
export function isFirstDeclaration(mention: Mention): boolean {
  return (
    mention.role === 'declares' &&
    (!mention.variable || declarationsOf(mention.variable)[0] === mention)
  );
}

/** `listIn` gives the list of a node that a selector has selected, or of the list's own node. */
export function declareListOf(
  selector: string,
  plural: string,
  listIn: (node: Node) => List | undefined,
): ListDeclaration {
  return {
    selector,
    plural,
    isKeyed: selector === 'prop',
    holdsArguments: false,
    isOwner: (node) => listIn(node)?.owner === node,
    listOn: (node) => listIn(node) ?? { owner: node, key: '', items: [] },
  };
}

/** The selector for the items of a list by position, such as `arg`. */
export function itemSelectorFor(list: ListDeclaration, summary: string): FormDeclaration {
  return {
    name: list.selector,
    operands: ['pos', 'value'],
    summary,
    compile: (call) => positionedItem(call, list),
  };
}

/** For `(prop key value)`. `key` is the compiled first operand. */
export function keyedItemMatcher(
  call: FormCall,
  grammar: Grammar,
  types: readonly NodeType[],
  key: Matcher,
): Matcher {
  // A spread has no key, so only `(prop _ …)` takes it.
  const takesSpreads = call.operand(0).kind === 'any';
  const item = nodeMatcher(types, [
    [key, grammar.keyOf],
    [call.value(1), grammar.valueOf],
  ]);
  // In a list, the compiler has not checked the type of the item.
  return where(
    item,
    (node) => types.includes(node.type) && (takesSpreads || !grammar.isSpread(node)),
  );
}

/** The branch `{ f(); }` is tested as it stands, then as `f();`, and then as `f()`. */
export function layersOfStatements(
  grammar: Grammar,
  whole: Node | undefined,
  statements: readonly Node[],
): (Node | undefined)[] {
  const only = statements.length === 1 ? statements[0] : undefined;
  return [whole, only, only && grammar.expressionOf(only)];
}

/** The selector `(is kind)`, for the kinds of declarations of these types, and `written`. */
export function kindSelectorFor(
  grammar: Grammar,
  ownKinds: Kinds,
  declarationTypes: readonly NodeType[],
): FormDeclaration {
  const isWritten: KindTest = (node, file) => {
    const role = grammar.nameOf(node) && grammar.scopesOf(file).mentionOf(node)?.role;
    return role === 'writes' || role === 'declares';
  };
  const kinds: Kinds = new Map([...ownKinds, ['written', isWritten]]);
  const isKindOfUse = (form: Form): boolean => textOfAtom(form) === 'written';
  return {
    name: 'is',
    operands: ['kind'],
    summary: `a kind of declaration or use: ${[...kinds.keys()].join(', ')}`,
    compile(call) {
      const operand = call.operand(0);
      const isOfKind = kindTest(operand, kinds);
      const isAboutUses = mentions(operand, isKindOfUse);
      if (isAboutUses && call.context.atomsAre) {
        throw new SyngError(
          'this is a kind of use, and not of a declaration. Write (:used (is written)) beside the selector.',
          operand.place,
        );
      }
      return {
        ...nodeMatcher(isAboutUses ? grammar.imports.pathTypes : declarationTypes),
        match(node, state, next) {
          const { file } = state;
          const isSubject = !isAboutUses || isUseOfVariable(grammar, node, file);
          return isSubject && isOfKind(node, file) && next(state.look('seenKind', node));
        },
      };
    },
  };
}

/** Builds the table for `:field`. */
export class FieldTable {
  readonly byName = new Map<
    string,
    FieldDeclaration & { nodeOwners: Set<string>; listOwners: Set<string> }
  >();

  /** `keys` has the fields that the tree holds under another name, since `type` is taken. */
  constructor(
    words: readonly string[],
    private readonly keys: Readonly<Record<string, string>>,
  ) {
    for (const name of words) {
      this.byName.set(name, {
        name,
        nodeOwners: new Set(),
        listOwners: new Set(),
        mayBeWord: true,
      });
    }
  }

  /** Gives the table, in which `synonym` now means the field `name` too. */
  withSynonym(synonym: string, name: string): ReadonlyMap<string, FieldDeclaration> {
    const field = this.byName.get(name);
    return field ? this.byName.set(synonym, field) : this.byName;
  }

  add(type: string, key: string, isList: boolean): void {
    const name = Object.keys(this.keys).find((each) => this.keys[each] === key) ?? key;
    const { nodeOwners, listOwners } = entryOf(this.byName, name, () => ({
      name: key,
      nodeOwners: new Set<string>(),
      listOwners: new Set<string>(),
      mayBeWord: false,
    }));
    (isList ? listOwners : nodeOwners).add(type);
  }
}
