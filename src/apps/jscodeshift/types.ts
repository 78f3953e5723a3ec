// As much of jscodeshift's shapes as the runner uses. The package has no types of its own.
import type { QueryInput } from '../../project/workspace/compile';

export interface AstNode {
  readonly type: string;
  readonly [field: string]: unknown;
}

export interface AstPath {
  readonly value: unknown;
  readonly node: AstNode;
  readonly name: string | number | null;
  readonly parentPath: AstPath | null;
  get(...names: (string | number)[]): AstPath;
}

export interface Collection {
  paths(): AstPath[];
  map(callback: (path: AstPath) => AstPath | AstPath[] | null): Collection;
}

export interface TransformParser {
  parse(code: string, options?: object): unknown;
}

export interface Jscodeshift {
  (source: string | object): Collection;
  withParser(parser: TransformParser | string): Jscodeshift;
}

/** A run is an array. A pattern's group has no node, and is its text. */
export type CapturedPaths = Readonly<Record<string, AstPath | AstPath[] | string | undefined>>;

export interface Syng {
  /** `root` is a collection, a path, or a file's tree. */
  (root: object, query: QueryInput): Collection;
  captures(path: AstPath): CapturedPaths;
}

export interface FileInfo {
  readonly path?: string | undefined;
  readonly source: string;
}

export interface TransformApi {
  j: Jscodeshift;
  jscodeshift: Jscodeshift;
  stats: (name: string, quantity?: number) => void;
  report: (message: string) => void;
  syng: Syng;
}

export type TransformOptions = Record<string, unknown>;

export type Transform = (file: FileInfo, api: TransformApi, options: TransformOptions) => unknown;
