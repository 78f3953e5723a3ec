// oxc's generated modules export no way to do part of their work, so they are loaded here with some
// of their inner functions exposed. The names belong to the one version of oxc-parser that
// package.json allows.
import fs from 'node:fs';
import { compileFunction } from 'node:vm';
import type { OxcError } from 'oxc-parser';
import type { Comment } from '../../../core/tree/nodes';
import type { Program } from '../syntax/estree';

/** The memory that oxc parses into. An address is a count of bytes from its start. */
export type Arena = Uint8Array & { readonly int32: Int32Array };

export type ReadAt<T> = (address: number) => T;

/** Reads a list, and adds its items to `itemsBefore`, which holds the directives of a body. */
export type ReadList = (address: number, itemsBefore?: unknown[]) => unknown[];

/** Gives the function to read lists of statements or of class members with, in place of oxc's. */
export type ListReaderFactory = (readItem: ReadAt<unknown>, readWholeList: ReadList) => ReadList;

export interface Deserialiser {
  /** Calls `read` with the root's address. The functions below work only until it returns. */
  readonly enter: <T>(
    arena: Arena,
    text: string,
    start: number,
    byteLength: number,
    read: ReadAt<T>,
  ) => T;
  readonly program: ReadAt<Program>;
  readonly comments: ReadAt<Comment[]>;
  readonly errors: ReadAt<OxcError[]>;
  /** How many decorators it has built so far, in all files. */
  readonly decoratorCount: () => number;
}

const EXPOSE_DESERIALISER = `
  deserializeVecStatement = hook(deserializeStatement, deserializeVecStatement);
  deserializeVecClassElement = hook(deserializeClassElement, deserializeVecClassElement);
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

export function loadDeserialiser(
  syntax: 'js' | 'ts',
  makeListReader: ListReaderFactory,
): Deserialiser {
  return runGenerated(`deserialize/${syntax}`, EXPOSE_DESERIALISER, makeListReader) as Deserialiser;
}

type WalkProgram = (address: number, ast: { buffer: Arena }, visitors: null[]) => void;

const EXPOSE_WALKER = `
  const walkCall = walkCallExpression;
  walkCallExpression = (address, ast, visitors) => {
    hook(address);
    walkCall(address, ast, visitors);
  };
  return walkProgram;`;

/** The walker looks up a visitor by the number of each type of node. */
const NO_VISITORS = Array.from({ length: 512 }, () => null);

/** The result goes through an arena without building nodes, and reports each call's address. */
export function loadCallWalker(visitCall: ReadAt<void>): (root: number, arena: Arena) => void {
  const walkProgram = runGenerated('lazy/walk', EXPOSE_WALKER, visitCall) as WalkProgram;
  return (root, arena) => walkProgram(root, { buffer: arena }, NO_VISITORS);
}

const IMPORT_OR_EXPORT = /^import \{[^}]*\}.*|^export (\{.*)?/gm;

/** Runs a module as the body of a function. `ending` comes last in it, and may use `hook`. */
function runGenerated(name: string, ending: string, hook: unknown): unknown {
  const filename = require.resolve(`oxc-parser/src-js/generated/${name}.js`);
  const code = fs.readFileSync(filename, 'latin1').replace(IMPORT_OR_EXPORT, '');
  const run = compileFunction(`'use strict';${code}\n${ending}`, ['hook'], { filename });
  return (run as (hook: unknown) => unknown)(hook);
}
