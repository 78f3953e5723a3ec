import type { Comment } from '../../../core/tree/nodes';
import { SourceFile } from '../../../core/tree/source-file';
import type { Dialect } from './dialect';
import type { Program } from './estree';
import { ESTREE } from './walk';

export class JavaScriptFile extends SourceFile {
  declare readonly program: Program;

  constructor(
    path: string,
    text: string,
    program: Program,
    comments: readonly Comment[],
    readonly dialect: Dialect,
    skimmedAt?: readonly number[],
  ) {
    super(ESTREE, path, text, program, comments, skimmedAt);
  }
}

// The core hands a language only files that the language parsed, so these two casts are safe.

export function dialectOf(file: SourceFile): Dialect {
  return (file as SourceFile & { dialect: Dialect }).dialect;
}

export function programOf(file: SourceFile): Program {
  return file.program as Program;
}
