/** Flags by their camel-case names. The transform gets all of them, and any others. */
export interface DropInOptions {
  readonly dry?: boolean;
  readonly print?: boolean;
  readonly diff?: boolean;
  readonly silent?: boolean;
  readonly verbose?: number;
  readonly babel?: boolean;
  readonly parser?: string;
  readonly parserConfig?: object;
  /** With commas between, and no dots. Without it, every file is taken. */
  readonly extensions?: string;
  readonly ignorePattern?: string | readonly string[];
  readonly ignoreSet?: string | readonly string[];
  readonly ignoreConfig?: string | readonly string[];
  readonly gitignore?: boolean;
  readonly cpus?: number;
  readonly runInBand?: boolean;
  readonly failOnError?: boolean;
  /** In seconds, for one file. */
  readonly timeout?: number;
  /** The encoding of files that have no BOM, by its WHATWG name. */
  readonly encoding?: unknown;
  readonly [option: string]: unknown;
}

export type DropInStatus = 'error' | 'nochange' | 'skip' | 'ok';

/** How many files ended each way. */
export interface DropInResult extends Record<DropInStatus, number> {
  readonly stats: Record<string, number>;
  /** In seconds, to three places. */
  readonly timeElapsed: string;
}
