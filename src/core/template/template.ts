import { SourceFile } from '../tree/source-file';
import { fill, type FilledTemplate, type Lookup, unbound } from './fill';
import type { TemplateLanguage } from './language';
import { allParts, type CaptureNames, type TemplatePart, type TemplateSource } from './parts';
import { readParts } from './read';
import { sourceOf, textOf } from './values';

/** Code or text with holes. Its names and filters are checked when it is made. */
export class Template {
  readonly parts: readonly TemplatePart[];

  /** `content` is the names that its holes may use, or else its parts, ready made. */
  constructor(
    private readonly language: TemplateLanguage,
    readonly source: TemplateSource,
    content: CaptureNames | readonly TemplatePart[],
  ) {
    this.parts = 'names' in content ? readParts(source, content) : content;
  }

  /** Whether it has only letters, digits, `_`, `-`, `/` and plain holes. */
  get isBareWord(): boolean {
    const { text } = this.source;
    return /^(?:[\p{L}\p{N}_/-]|\$\w|\\[1-9])+$/u.test(text) && !text.startsWith('//');
  }

  /** Whether some hole gives what this name holds. */
  uses(name: string): boolean {
    return allParts(this.parts).some(
      (part) => part.kind === 'hole' && part.literal === undefined && part.name === name,
    );
  }

  fill(lookup: Lookup, file: SourceFile): FilledTemplate {
    return fill(this.language, this.parts, lookup, file);
  }

  /** The template as plain text. `escape` is given all of it but what raw holes give. */
  text(lookup: Lookup, file: SourceFile, escape: (text: string) => string = String): string {
    let finished = '';
    let unescaped = '';
    for (const part of this.fill(lookup, file)) {
      if (typeof part === 'string') {
        unescaped += part;
      } else if (!part.value) {
        throw unbound(part);
      } else if (part.value.isRaw) {
        finished += escape(unescaped) + sourceOf(this.language, part.value, file);
        unescaped = '';
      } else {
        unescaped += textOf(this.language, part.value, file);
      }
    }
    return finished + escape(unescaped);
  }
}
