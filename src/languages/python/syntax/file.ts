import { GrammarFile } from '../../../core/grammar/syntax/grammar';
import type { Range } from '../../../core/text/range';
import { isLineEnd } from '../../../core/text/spaces';
import type { SourceFile } from '../../../core/tree/source-file';

export class PythonFile extends GrammarFile {
  /** The string literals that are not inside another, in order. */
  readonly literals: Range[] = [];

  /** A backslash at the end of a line is no token. */
  override tokenAfter(offset: number): number {
    let at = super.tokenAfter(offset);
    while (this.text[at] === '\\' && isLineEnd(this.text, at + 1)) {
      at = super.tokenAfter(at + 1);
    }
    return at;
  }

  override tokenEndBefore(offset: number): number {
    let at = super.tokenEndBefore(offset);
    while (this.text[at - 1] === '\\' && isLineEnd(this.text, at)) {
      at = super.tokenEndBefore(at - 1);
    }
    return at;
  }
}

export function literalsOf(file: SourceFile): readonly Range[] {
  return file instanceof PythonFile ? file.literals : [];
}
