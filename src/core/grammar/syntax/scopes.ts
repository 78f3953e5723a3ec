// Which variable each name in a file refers to. A grammar works that out, and fills these in.
import { oncePer } from '../../text/lazy';
import { firstIndex, type Range } from '../../text/range';
import type { Node } from '../../tree/nodes';

export interface Variable {
  readonly name: string;
  /** The node that it is visible in. */
  readonly scope: Node;
  /** In source order. */
  readonly mentions: Mention[];
}

export interface Mention {
  readonly node: Node;
  readonly name: string;
  /** An assignment `declares` in a language where nothing else does. */
  readonly role: 'declares' | 'reads' | 'writes';
  /** Nothing, for a name that the file does not declare. */
  readonly variable: Variable | undefined;
  /** It is not in the tree as code, as the `name` of Rust's `"{name}"` is not. */
  readonly isHidden?: boolean;
  /** For a declaration, the code that gives it its value. */
  readonly value?: Node | undefined;
  /** For a declaration by an import, the path of what it stands for. */
  readonly importedPath?: readonly string[] | undefined;
}

export abstract class Scopes {
  /** In source order. */
  abstract readonly mentions: readonly Mention[];

  /** The variable that a name would refer to, if it were written at that node. */
  abstract lookUp(name: string, at: Node): Variable | undefined;

  /** The modules whose names are all imported where that node is. */
  abstract globsAt(at: Node): (readonly string[])[];

  mentionAt(offset: number): Mention | undefined {
    const mention = this.mentions[firstIndex(this.mentions, ({ node }) => node.start >= offset)];
    return mention?.node.start === offset ? mention : undefined;
  }

  mentionOf(name: Node): Mention | undefined {
    const mention = this.mentionAt(name.start);
    return mention?.node === name ? mention : undefined;
  }

  mentionsIn({ start, end }: Range): readonly Mention[] {
    const indexFrom = (offset: number): number =>
      firstIndex(this.mentions, ({ node }) => node.start >= offset);
    return this.mentions.slice(indexFrom(start), indexFrom(end));
  }

  /** The value of a variable that is given one once. */
  onlyValueOf(use: Node): Node | undefined {
    const variable = this.mentionOf(use)?.variable;
    const [only, second] = variable ? settersOf(variable) : [];
    return second ? undefined : only?.value;
  }
}

/** The mentions that give a variable a value. */
export const settersOf: (variable: Variable) => readonly Mention[] = oncePer((variable: Variable) =>
  variable.mentions.filter(({ role }) => role !== 'reads'),
);

export const declarationsOf: (variable: Variable) => readonly Mention[] = oncePer(
  (variable: Variable) => settersOf(variable).filter(({ role }) => role === 'declares'),
);

/** What a variable stands for, if nothing but imports of one thing give it a value. */
export function importedPathOf(variable: Variable): readonly string[] | undefined {
  const [first, ...others] = settersOf(variable).map(({ importedPath }) => importedPath);
  return others.every((path) => path?.join() === first?.join()) ? first : undefined;
}

/** Sorts the mentions of a file, and lists each with its variable. */
export function linkMentions(mentions: Mention[]): Mention[] {
  mentions.sort((a, b) => a.node.start - b.node.start);
  for (const mention of mentions) {
    mention.variable?.mentions.push(mention);
  }
  return mentions;
}
