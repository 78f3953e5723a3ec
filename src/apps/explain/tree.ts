// `--tree`: the nodes of some code, with the names that `:kind` and `:field` take.
import { grammarOf } from '../../core/grammar/language';
import type { Language } from '../../core/language';
import { type NamedText, SyngError } from '../../core/text/error';
import { childAt, field, listAt, type Node } from '../../core/tree/nodes';
import { SourceFile } from '../../core/tree/source-file';
import { significantItems } from '../../languages/javascript/syntax/same-code';
import { javascript } from '../../project/workspace/languages';
import { type ParsedCode, parseInGrammar, parseJavaScript } from './from-code';

export interface TreeNode {
  readonly kind: string;
  readonly text: string;
  /** Flags that are off and lists that are empty are left out. */
  readonly fields: Readonly<Record<string, TreeField>>;
}

type TreeField = TreeNode | readonly (TreeNode | null)[] | string | number | boolean;

/** Deeper than this, the lines would be all indentation. */
const MAX_DEPTH = 200;

export function treeOfCode(source: NamedText, language: Language): TreeNode[] {
  const grammar = grammarOf(language);
  const { file, nodes } = grammar ? parseInGrammar(source, grammar) : parseAsMeant(source);
  if (nodes.length === 0) {
    throw new SyngError('there is no code here. Give some, as in --tree "f(1)".');
  }
  return nodes.map((node) => treeOf(node, file, language, 0));
}

/** By itself, `class P {}` parses as an expression too, but is meant as a declaration. */
function parseAsMeant(source: NamedText): ParsedCode {
  const asGiven = parseJavaScript(source);
  const isDeclaration =
    asGiven.kind === 'expression' && asGiven.nodes.some((node) => childAt(node, 'id'));
  return isDeclaration ? parseJavaScript(source, ['statements']) : asGiven;
}

function treeOf(wrapped: Node, file: SourceFile, language: Language, depth: number): TreeNode {
  if (depth > MAX_DEPTH) {
    throw new SyngError(
      `the code is nested more than ${MAX_DEPTH} levels deep. Give a part of it.`,
    );
  }
  const node = file.shape.unwrap(wrapped);
  const inner = (child: Node): TreeNode => treeOf(child, file, language, depth + 1);
  const fields = [...language.fields()];
  // The tree may hold a field under another name than the one that `:field` takes.
  const nameOfKey = (key: string): string =>
    fields.find(([, { name }]) => name === key)?.[0] ?? key;
  const found: Record<string, TreeField> = {};
  for (const [, { name }] of fields.filter(([, { mayBeWord }]) => mayBeWord)) {
    const word = field(node, name);
    if (isWorthShowing(name, word)) {
      found[nameOfKey(name)] = word;
    }
  }
  // tree-sitter lists the fields of a type by the alphabet.
  const startOfField = (key: string): number =>
    (childAt(node, key) ?? listAt(node, key)[0] ?? node).start;
  const keys = file.shape.childKeys(node);
  const inOrder =
    language === javascript ? keys : keys.toSorted((a, b) => startOfField(a) - startOfField(b));
  for (const key of inOrder) {
    const child = childAt(node, key);
    const items = language === javascript ? significantItems(node, key) : listAt(node, key);
    if (child) {
      found[nameOfKey(key)] = inner(child);
    } else if (items.length > 0) {
      found[nameOfKey(key)] = items.map((item) => item && inner(item));
    }
  }
  return { kind: node.type, text: file.slice(node), fields: found };
}

/** A flag that is off says nothing, but the `false` of a literal does. */
function isWorthShowing(name: string, word: unknown): word is string | number | boolean {
  const isPlain = typeof word === 'string' || typeof word === 'number' || typeof word === 'boolean';
  return isPlain && (name === 'value' || Boolean(word));
}

/** A node's words are on its own line, and its children on those below. */
export function treeText({ kind, fields: all }: TreeNode, indent: string = ''): string {
  const entries = Object.entries(all);
  const words = entries.flatMap(([name, value]) =>
    typeof value === 'object' ? [] : ` ${name}=${JSON.stringify(value)}`,
  );
  const children = entries.flatMap(([name, value]) =>
    typeof value === 'object' ? fieldLines(name, value, `${indent}  `) : [],
  );
  return [kind + words.join(''), ...children].join('\n');
}

/** The items of a list are numbered as `el` counts them. */
function fieldLines(
  name: string,
  value: TreeNode | readonly (TreeNode | null)[],
  indent: string,
): string[] {
  if ('kind' in value) {
    return [`${indent}${name}: ${treeText(value, indent)}`];
  }
  return value.map(
    (item, index) => `${indent}${name} ${index + 1}: ${item ? treeText(item, indent) : 'nothing'}`,
  );
}
