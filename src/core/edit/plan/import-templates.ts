// An import to add may have holes, as `import { $<n> } from "./parts/$<n|kebab>"` has. Each match
// then wants an import of its own.

import path from 'node:path';
import type { Lookup } from '../../template/fill';
import type { TemplateLanguage } from '../../template/language';
import { type CaptureNames, templateSource } from '../../template/parts';
import { Template } from '../../template/template';
import { SourceFile } from '../../tree/source-file';
import type { WantedImport } from './imports';

export function hasHoles({ module, name = '', local = '' }: WantedImport): boolean {
  return [module, name, local].some((text) => text.includes('$<'));
}

export class ImportTemplates {
  readonly hasHoles: boolean;
  /** Set if a plain `$name` in an import looks as if it were meant as a hole. */
  readonly warning: string | undefined;
  private readonly templates = new Map<string, Template>();

  /** Throws if a hole names no capture. */
  constructor(
    language: TemplateLanguage,
    private readonly imports: readonly WantedImport[],
    query: CaptureNames,
  ) {
    const { names, ambiguousNames, tables } = query;
    const captureNames = { names, ambiguousNames, tables, needsBrackets: true };
    for (const { source, module, name = '', local = '' } of imports.filter(hasHoles)) {
      // The whole text is read first, since only its errors can point at the right place.
      if (source) {
        new Template(language, source, captureNames);
      }
      for (const text of [module, name, local]) {
        this.templates.set(
          text,
          new Template(language, templateSource('import', text), captureNames),
        );
      }
    }
    this.hasHoles = this.templates.size > 0;
    this.warning = warningOfPlainDollar(imports, names);
  }

  /** Throws a `Refusal` if a hole has no value. */
  filled(lookup: Lookup, file: SourceFile): readonly WantedImport[] {
    const fill = (text: string): string => this.templates.get(text)?.text(lookup, file) ?? text;
    return this.imports.map((wanted) => {
      if (!hasHoles(wanted)) {
        return wanted;
      }
      const { module, name, local } = wanted;
      return {
        ...wanted,
        module: fill(module),
        base: baseOfModule(module, wanted.base, file),
        name: name && fill(name),
        local: local && fill(local),
        isForOneMatch: true,
        needsOwnName: local?.includes('$<') ?? false,
      };
    });
  }
}

/** A relative path that a hole takes from the file starts at the file, and not at `base`. */
export function baseOfModule(template: string, base: string, file: SourceFile): string {
  return template.startsWith('$') ? path.dirname(file.path) : base;
}

function warningOfPlainDollar(
  imports: readonly WantedImport[],
  captures: ReadonlySet<string>,
): string | undefined {
  const texts = imports.flatMap(({ module, name = '', local = '' }) => [module, name, local]);
  const words = texts.flatMap((text) => text.match(/(?<=\$)\w+/g) ?? []);
  const name = words.find((word) => captures.has(word));
  return (
    name &&
    `\`$${name}\` in the import is plain text, though the query captures it. For a hole, write $<${name}>.`
  );
}
