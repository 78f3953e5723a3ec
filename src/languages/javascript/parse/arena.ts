// oxc parses into an arena, and generated JavaScript turns that into objects, which takes four times as long as parsing.
// Its generated modules export no way to do part of that, so they are loaded here with their inner functions exposed.
// The names and the offsets below belong to the one version of oxc-parser that package.json allows.
import fs from 'node:fs';
import { compileFunction } from 'node:vm';
import type { OxcError } from 'oxc-parser';
import { lazy } from '../../../core/text/lazy';
import { firstIndex } from '../../../core/text/range';
import type { Comment } from '../../../core/tree/nodes';
import { Skipped, type Focus } from '../../../core/tree/skim';
import type { Program } from '../syntax/estree';
import { takeInDecorators } from './whole-ranges';

export type Arena = Uint8Array & { readonly int32: Int32Array };

export interface Parsed {
  readonly program: Program;
  readonly comments: Comment[];
  readonly errors: OxcError[];
  /** The offsets that a skimmed tree was built round. */
  readonly offsets: readonly number[] | undefined;
}

/** In 32-bit words. A vector is its address and its length; an item is a tag and the address of a node, which starts with its span. */
const LAYOUT = { root: 536870890, length: 2, itemSize: 4, itemNode: 2, callArguments: 10 };
/** In bytes, from the root. */
const [COMMENTS, ERRORS] = [144, 272];

type Read<T> = (address: number) => T;
type ReadList = (address: number, before?: unknown[]) => unknown[];
type MakeReadList = (readItem: Read<unknown>, whole: ReadList) => ReadList;

interface Deserialiser {
  readonly enter: <T>(
    arena: Arena,
    text: string,
    start: number,
    byteLength: number,
    read: Read<T>,
  ) => T;
  readonly program: Read<Program>;
  readonly comments: Read<Comment[]>;
  readonly errors: Read<OxcError[]>;
  /** How many it has built so far, in all files. */
  readonly decoratorCount: () => number;
}

function loadGenerated(
  name: string,
  parameter: string,
  ending: string,
): (argument: unknown) => unknown {
  const filename = require.resolve(`oxc-parser/src-js/generated/${name}.js`);
  const code = fs
    .readFileSync(filename, 'latin1')
    .replace(/^import \{[^}]*\}.*|^export (\{.*)?/gm, '');
  return compileFunction(`'use strict';${code}\n${ending}`, [parameter], { filename }) as (
    argument: unknown,
  ) => unknown;
}

const EXPOSE_DESERIALISER = `
  deserializeVecStatement = skimming(deserializeStatement, deserializeVecStatement);
  deserializeVecClassElement = skimming(deserializeClassElement, deserializeVecClassElement);
  let decoratorCount = 0;
  const readDecorator = deserializeDecorator;
  deserializeDecorator = (address) => { decoratorCount += 1; return readDecorator(address); };
  return {
    enter: deserializeWith,
    program: deserializeProgram,
    comments: deserializeVecComment,
    errors: deserializeVecError,
    decoratorCount: () => decoratorCount,
  };`;

/** Set while a tree is being skimmed. */
let current:
  { int32: Int32Array; text: string; offsets: readonly number[]; reach: number } | undefined;

const skimming: MakeReadList = (readItem, whole) => (address, before) => {
  if (!current) {
    return whole(address, before);
  }
  const { int32, text, offsets, reach } = current;
  const [first = 0, length = 0] = [int32[address >> 2], int32[(address >> 2) + LAYOUT.length]];
  const edge = (index: number, side: 0 | 1): number => {
    const item = (first >> 2) + Math.max(0, Math.min(index, length - 1)) * LAYOUT.itemSize;
    return int32[((int32[item + LAYOUT.itemNode] ?? 0) >> 2) + side] ?? 0;
  };
  const items = before ?? [];
  for (let index = 0; index < length; index++) {
    const start = edge(index - reach, 0);
    // The decorators of an exported class come before its statement.
    const from = isExportedClass(text, start)
      ? index > reach
        ? edge(index - reach - 1, 1)
        : 0
      : start;
    const isWanted =
      (offsets[firstIndex(offsets, (offset) => offset >= from)] ?? Infinity) <
      edge(index + reach, 1);
    items.push(
      isWanted
        ? readItem(first + index * LAYOUT.itemSize * 4)
        : new Skipped(edge(index, 0), edge(index, 1)),
    );
  }
  return items;
};

const EXPORTED_CLASS = /export\s*(?:default\s*)?(?:abstract\s*)?(?:class\b|\/)/y;

function isExportedClass(text: string, start: number): boolean {
  EXPORTED_CLASS.lastIndex = start;
  return text[start] === 'e' && EXPORTED_CLASS.test(text);
}

const deserialisers = {
  js: lazy(
    () =>
      loadGenerated('deserialize/js', 'skimming', EXPOSE_DESERIALISER)(skimming) as Deserialiser,
  ),
  ts: lazy(
    () =>
      loadGenerated('deserialize/ts', 'skimming', EXPOSE_DESERIALISER)(skimming) as Deserialiser,
  ),
};

const EXPOSE_WALKER = `
  const walkCall = walkCallExpression;
  walkCallExpression = (address, ast, visitors) => { visit(address); walkCall(address, ast, visitors); };
  return walkProgram;`;
const NO_VISITORS = Array.from({ length: 512 }, () => null);

let visitCall: Read<void> = () => undefined;
const walker = lazy(
  () =>
    loadGenerated('lazy/walk', 'visit', EXPOSE_WALKER)((address: number) => visitCall(address)) as (
      address: number,
      ast: { buffer: Arena },
      visitors: null[],
    ) => void,
);

/** Goes through the arena itself, and builds no nodes. */
function callsWith(leastArguments: number, arena: Arena): number[] {
  const { int32 } = arena;
  const starts: number[] = [];
  visitCall = (address) => {
    if ((int32[(address >> 2) + LAYOUT.callArguments + LAYOUT.length] ?? 0) >= leastArguments) {
      starts.push(int32[address >> 2] ?? 0);
    }
  };
  walker()(int32[LAYOUT.root] ?? 0, { buffer: arena }, NO_VISITORS);
  return starts.sort((a, b) => a - b);
}

export function readArena(
  arena: Arena,
  text: string,
  start: number,
  byteLength: number,
  isJs: boolean,
  focus: Focus | undefined,
): Parsed {
  const { enter, program, comments, errors, decoratorCount } = deserialisers[isJs ? 'js' : 'ts']();
  const offsets = focus && (focus.offsets ?? callsWith(focus.leastArguments ?? 0, arena));
  const kept =
    offsets && focus.withSurroundings
      ? [...offsets, ...importOffsets(text)].sort((a, b) => a - b)
      : offsets;
  current = kept && {
    int32: arena.int32,
    text,
    offsets: kept,
    reach: focus?.withSurroundings ? 1 : 0,
  };
  try {
    const decoratorsBefore = decoratorCount();
    const parsed = enter(arena, text, start, byteLength, (root) => ({
      program: program(root),
      comments: comments(root + COMMENTS),
      errors: errors(root + ERRORS),
      offsets,
    }));
    if (decoratorCount() > decoratorsBefore) {
      takeInDecorators(parsed.program);
    }
    return parsed;
  } finally {
    current = undefined;
  }
}

/** Where a statement that imports something may be. */
function importOffsets(text: string): number[] {
  return Array.from(text.matchAll(/\bimport\b|\brequire\b/g), ({ index }) => index);
}
