// oxc parses into an arena, and generated JavaScript turns that into objects. That takes four times
// as long as parsing does, so a skim builds only the statements and class members that are needed.
// The layout below belongs to the one version of oxc-parser that package.json allows.
import type { OxcError } from 'oxc-parser';
import { lazy } from '../../../core/text/lazy';
import { firstIndex } from '../../../core/text/range';
import type { Comment } from '../../../core/tree/nodes';
import { type Focus, Skipped } from '../../../core/tree/skim';
import type { Program } from '../syntax/estree';
import {
  type Arena,
  loadCallWalker,
  loadDeserialiser,
  type ReadAt,
  type ReadList,
} from './generated';
import { takeInDecorators } from './whole-ranges';

export interface ArenaContents {
  readonly program: Program;
  readonly comments: Comment[];
  readonly errors: OxcError[];
  /** For a skimmed tree, the offsets that it was built round. */
  readonly skimmedAt: readonly number[] | undefined;
}

// These count 32-bit words. `address >> 2` is the word at an address.
/** Where the arena keeps the address of its root. */
const ROOT_WORD = 536870890;
/** A list is the address of its first item, and then its length. */
const LIST_LENGTH = 2;
/** An item of a list is a tag, and then the address of its node. */
const ITEM_NODE = 2;
const ITEM_SIZE = 4;
/** A node begins with its range. */
const NODE_START = 0;
const NODE_END = 1;
const CALL_ARGUMENTS = 10;

// These count bytes.
const BYTES_PER_ITEM = ITEM_SIZE * 4;
const ROOT_TO_COMMENTS = 144;
const ROOT_TO_ERRORS = 272;

interface Skim {
  readonly int32: Int32Array;
  readonly text: string;
  /** An item that holds one of these is built. They are sorted. */
  readonly offsets: readonly number[];
  /** How many items on each side of it are built too. */
  readonly neighbours: number;
}

/** Set while a tree is being skimmed. The generated code has no way to pass it along. */
let currentSkim: Skim | undefined;

const deserialisers = {
  js: lazy(() => loadDeserialiser('js', skimmingReader)),
  ts: lazy(() => loadDeserialiser('ts', skimmingReader)),
};

export function readArena(
  arena: Arena,
  text: string,
  start: number,
  byteLength: number,
  isJs: boolean,
  focus: Focus | undefined,
): ArenaContents {
  const { enter, program, comments, errors, decoratorCount } = deserialisers[isJs ? 'js' : 'ts']();
  const skimmedAt = focus && (focus.offsets ?? startsOfCalls(focus.leastArguments ?? 0, arena));
  currentSkim = skimmedAt && skimAround(skimmedAt, focus, arena, text);
  try {
    const decoratorsBefore = decoratorCount();
    const contents = enter(arena, text, start, byteLength, (root) => ({
      program: program(root),
      comments: comments(root + ROOT_TO_COMMENTS),
      errors: errors(root + ROOT_TO_ERRORS),
      skimmedAt,
    }));
    // Counting spares a walk to the many files that have no decorators.
    if (decoratorCount() > decoratorsBefore) {
      takeInDecorators(contents.program);
    }
    return contents;
  } finally {
    currentSkim = undefined;
  }
}

function skimAround(
  offsets: readonly number[],
  focus: Focus,
  { int32 }: Arena,
  text: string,
): Skim {
  if (!focus.withSurroundings) {
    return { int32, text, offsets, neighbours: 0 };
  }
  const importOffsets = Array.from(text.matchAll(/\bimport\b|\brequire\b/g), ({ index }) => index);
  const withImports = [...offsets, ...importOffsets].sort((a, b) => a - b);
  return { int32, text, offsets: withImports, neighbours: 1 };
}

/** Reads a list with a `Skipped` in place of each item that the current skim does not need. */
function skimmingReader(readItem: ReadAt<unknown>, readWholeList: ReadList): ReadList {
  return (address, itemsBefore) => {
    if (!currentSkim) {
      return readWholeList(address, itemsBefore);
    }
    const { int32, text, offsets, neighbours } = currentSkim;
    const firstItem = int32[address >> 2] ?? 0;
    const length = int32[(address >> 2) + LIST_LENGTH] ?? 0;

    /** The start or the end of an item. An index outside the list gives the nearest item. */
    const edgeOf = (index: number, edge: typeof NODE_START | typeof NODE_END): number => {
      const nearest = Math.max(0, Math.min(index, length - 1));
      const node = int32[(firstItem >> 2) + nearest * ITEM_SIZE + ITEM_NODE] ?? 0;
      return int32[(node >> 2) + edge] ?? 0;
    };

    const items = itemsBefore ?? [];
    for (let index = 0; index < length; index++) {
      const firstNeighbour = index - neighbours;
      let from = edgeOf(firstNeighbour, NODE_START);
      // In `@sealed export class A {}`, the decorator comes before the start of the statement.
      if (isExportedClass(text, from)) {
        from = firstNeighbour > 0 ? edgeOf(firstNeighbour - 1, NODE_END) : 0;
      }
      const nextOffset = offsets[firstIndex(offsets, (offset) => offset >= from)] ?? Infinity;
      if (nextOffset < edgeOf(index + neighbours, NODE_END)) {
        items.push(readItem(firstItem + index * BYTES_PER_ITEM));
      } else {
        items.push(new Skipped(edgeOf(index, NODE_START), edgeOf(index, NODE_END)));
      }
    }
    return items;
  };
}

/** A comment after `export` may hide the word `class`, so it counts too. */
const EXPORTED_CLASS = /export\s*(?:default\s*)?(?:abstract\s*)?(?:class\b|\/)/y;

function isExportedClass(text: string, start: number): boolean {
  EXPORTED_CLASS.lastIndex = start;
  return text[start] === 'e' && EXPORTED_CLASS.test(text);
}

let visitCall: ReadAt<void> = () => undefined;
const callWalker = lazy(() => loadCallWalker((address) => visitCall(address)));

/** Where the calls with at least so many arguments start, sorted. It builds no nodes. */
function startsOfCalls(leastArguments: number, arena: Arena): number[] {
  const { int32 } = arena;
  const starts: number[] = [];
  visitCall = (address) => {
    const call = address >> 2;
    const argumentCount = int32[call + CALL_ARGUMENTS + LIST_LENGTH] ?? 0;
    if (argumentCount >= leastArguments) {
      starts.push(int32[call + NODE_START] ?? 0);
    }
  };
  callWalker()(int32[ROOT_WORD] ?? 0, arena);
  return starts.sort((a, b) => a - b);
}
