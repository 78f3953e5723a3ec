// Reads a tree straight from tree-sitter's memory. Its cursor crosses into WebAssembly five times
// for each node, which takes as long as the parse. The offsets here are those of `Subtree` in its
// `subtree.h` and of `TSLanguage` in its `parser.h`, so both packages are pinned. A test compares
// what this reads with what the cursor gives.
import { lazy } from '../../../core/text/lazy';
import type { Range } from '../../../core/text/range';
import type { Fault } from '../../../core/tree/parse-result';
import { type TreeSitter, treeSitterBundle } from '../syntax/tree-sitter';
import type { Excerpt } from './excerpt';
import { firstFaultIn } from './faults';

/** A visible node of tree-sitter's, which may be a token such as `+`. */
export interface Subtree extends Range {
  readonly address: number;
  readonly excerpt: Excerpt;
  /** Where the white space before it starts, in the excerpt. */
  readonly origin: number;
  readonly type: string;
  readonly isNamed: boolean;
  readonly field: string | undefined;
}

const SUBTREE_SIZE = 8;
const INLINE = { flags: 0, symbol: 1, padding: 6, size: 7, isExtra: 8 } as const;
const HEAP = {
  padding: 4,
  size: 16,
  childCount: 36,
  symbol: 40,
  flags: 44,
  production: 66,
  isExtra: 4,
} as const;
const LANGUAGE = {
  aliasesPerProduction: 36,
  fieldSlices: 64,
  fieldEntries: 68,
  aliases: 84,
} as const;
const FIELD_ENTRY = { size: 4, childIndex: 2, isInherited: 3 } as const;
const BYTES_PER_UNIT = 2;

interface SymbolInfo {
  readonly type: string;
  readonly isNamed: boolean;
}

/** The wrapper objects keep the address of what they wrap at the index 0. */
function addressOf(wrapper: object): number {
  return (wrapper as readonly number[])[0] ?? 0;
}

export class SubtreeReader {
  private bytes = new Uint8Array();
  private halves = new Uint16Array();
  private words = new Uint32Array();
  /** Hidden symbols have none. */
  private readonly symbols: readonly (SymbolInfo | undefined)[];
  private readonly fieldNames: readonly (string | null)[];
  private readonly language: number;

  constructor(private readonly treeSitter: TreeSitter) {
    const { language } = treeSitter;
    this.symbols = Array.from(language.types, (type, id) =>
      language.nodeTypeIsVisible(id) ? { type, isNamed: language.nodeTypeIsNamed(id) } : undefined,
    );
    this.fieldNames = language.fields;
    this.language = addressOf(language);
  }

  /** Has `read` look at the root. A text that does not parse gives its first fault. */
  parse<T>(excerpt: Excerpt, read: (root: Subtree) => T): T | Fault {
    const { text, offsetOf } = excerpt;
    const tree = this.treeSitter.parser.parse(text);
    if (!tree) {
      throw new Error('the parser gave no tree');
    }
    try {
      this.viewMemory();
      if (tree.rootNode.hasError) {
        return firstFaultIn(tree, text, offsetOf(0));
      }
      const root = {
        address: addressOf(tree),
        excerpt,
        origin: 0,
        start: 0,
        end: offsetOf(text.length),
      };
      return read({ ...root, type: 'source_file', isNamed: true, field: undefined });
    } finally {
      tree.delete();
    }
  }

  /** In source order, with those of hidden nodes in their place. */
  childrenOf({ address, excerpt, origin }: Subtree): Subtree[] {
    const children: Subtree[] = [];
    this.addChildren(excerpt, address, origin, undefined, children);
    return children;
  }

  /** When the memory grows, the views of it become empty. */
  private viewMemory(): void {
    const { buffer } = this.treeSitter.memory;
    if (buffer !== this.bytes.buffer) {
      this.bytes = new Uint8Array(buffer);
      this.halves = new Uint16Array(buffer);
      this.words = new Uint32Array(buffer);
    }
  }

  private byteAt(address: number): number {
    return this.bytes[address] as number;
  }

  private halfAt(address: number): number {
    return this.halves[address >>> 1] as number;
  }

  private wordAt(address: number): number {
    return this.words[address >>> 2] as number;
  }

  private addChildren(
    excerpt: Excerpt,
    parent: number,
    origin: number,
    outerField: string | undefined,
    found: Subtree[],
  ): void {
    const data = this.wordAt(parent);
    // A small token is held in the place of the pointer, and marked by its lowest bit.
    const count = data & 1 ? 0 : this.wordAt(data + HEAP.childCount);
    const production = count > 0 ? this.halfAt(data + HEAP.production) : 0;
    let position = origin;
    let index = 0;
    for (let address = data - count * SUBTREE_SIZE; address < data; address += SUBTREE_SIZE) {
      const child = this.wordAt(address);
      const isInline = (child & 1) === 1;
      const padding = isInline
        ? this.byteAt(address + INLINE.padding)
        : this.wordAt(child + HEAP.padding);
      const size = isInline ? this.byteAt(address + INLINE.size) : this.wordAt(child + HEAP.size);
      const symbol = isInline
        ? this.byteAt(address + INLINE.symbol)
        : this.halfAt(child + HEAP.symbol);
      const extraBit = isInline
        ? child & INLINE.isExtra
        : this.byteAt(child + HEAP.flags) & HEAP.isExtra;

      // An extra, which is a comment, has no place in the production.
      const isInProduction = extraBit === 0 && production !== 0;
      const alias = isInProduction ? this.aliasAt(production, index) : 0;
      const ownField = isInProduction ? this.fieldAt(production, index) : undefined;
      const field = extraBit === 0 ? (ownField ?? outerField) : undefined;
      const start = position + padding / BYTES_PER_UNIT;
      const end = start + size / BYTES_PER_UNIT;
      const info = this.symbols[alias || symbol];
      if (info) {
        found.push({
          address,
          excerpt,
          origin: position,
          start: excerpt.offsetOf(start),
          end: excerpt.offsetOf(end - 1) + 1,
          type: info.type,
          isNamed: info.isNamed,
          field,
        });
      } else if (!isInline) {
        this.addChildren(excerpt, address, position, field, found);
      }
      position = end;
      index += extraBit === 0 ? 1 : 0;
    }
  }

  private aliasAt(production: number, index: number): number {
    const { language } = this;
    const place = production * this.halfAt(language + LANGUAGE.aliasesPerProduction) + index;
    return this.halfAt(this.wordAt(language + LANGUAGE.aliases) + 2 * place);
  }

  private fieldAt(production: number, index: number): string | undefined {
    const { language } = this;
    const slice = this.wordAt(language + LANGUAGE.fieldSlices) + 4 * production;
    const first =
      this.wordAt(language + LANGUAGE.fieldEntries) + this.halfAt(slice) * FIELD_ENTRY.size;
    const end = first + this.halfAt(slice + 2) * FIELD_ENTRY.size;
    for (let entry = first; entry < end; entry += FIELD_ENTRY.size) {
      if (
        this.byteAt(entry + FIELD_ENTRY.childIndex) === index &&
        !this.byteAt(entry + FIELD_ENTRY.isInherited)
      ) {
        return this.fieldNames[this.halfAt(entry)] ?? undefined;
      }
    }
    return undefined;
  }
}

export const subtreeReader: () => SubtreeReader = lazy(
  () => new SubtreeReader(treeSitterBundle().createParser()),
);
