// The encoding that a page names for itself.
import { isPage } from '../../../languages/javascript/markup/embedded';
import { isServerTemplate } from '../../../languages/javascript/markup/server-templates';
import { htmlParser } from '../../../languages/javascript/packages';
import { isUtf16Name, standardNameOf } from './names';

/** Vue and Svelte files may not: their compilers read UTF-8, whatever the markup says. */
export function mayNameCharset(file: string | undefined): boolean {
  return file !== undefined && (isPage(file) || isServerTemplate(file));
}

/** The first `<meta>` with a known encoding counts, unless it is in a comment or a script. */
export function metaCharsetOf(bytes: Buffer): string | undefined {
  const markup = bytes.toString('latin1');
  if (!/charset/i.test(markup)) {
    return undefined;
  }
  let name: string | undefined;
  const { Parser } = htmlParser();
  const parser = new Parser({
    onopentag(tag, attributes) {
      const label = tag === 'meta' ? labelIn(attributes) : undefined;
      if (label !== undefined) {
        name ??= standardNameOf(label);
      }
      if (name !== undefined) {
        parser.pause();
      }
    },
  });
  parser.write(markup);
  // A page whose tag could be read as ASCII is not in UTF-16, so browsers take that for UTF-8.
  return name !== undefined && isUtf16Name(name) ? 'UTF-8' : name;
}

/** From `<meta charset="x">` or `<meta http-equiv="content-type" content="…; charset=x">`. */
function labelIn(attributes: Partial<Record<string, string>>): string | undefined {
  if (attributes['charset'] !== undefined) {
    return attributes['charset'];
  }
  if (attributes['http-equiv']?.toLowerCase() !== 'content-type') {
    return undefined;
  }
  return /charset\s*=\s*["']?([^\s;"']+)/i.exec(attributes['content'] ?? '')?.[1];
}
