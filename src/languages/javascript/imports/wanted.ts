import path from 'node:path';
import type { WantedImport } from '../../../core/edit/plan/imports';
import type { TemplateSource } from '../../../core/template/parts';
import { bracketedHolesIn } from '../../../core/template/read';
import { applyEdits, type Edit } from '../../../core/text/edits';
import { placeWithin, SyngError } from '../../../core/text/error';
import { field } from '../../../core/tree/nodes';
import { ParseError } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import { isRelativeSource } from '../modules/same-module';
import { parseSource } from '../parse/parse';
import { importedName } from '../syntax/accesses';
import { programOf } from '../syntax/file';

/** Reads what `--import` or a rule's `:import` gives. */
export function readImports(source: TemplateSource, base: string): WantedImport[] {
  const { place } = source;
  const { text, unmask } = withHolesMasked(source.text);
  const advice = `Write an import, such as 'import { get } from "lib"'.`;
  let file: SourceFile;
  try {
    file = parseSource('imports.mts', text);
  } catch (error) {
    if (!(error instanceof ParseError)) {
      throw error;
    }
    throw new SyngError(
      `the import does not parse: ${error.message}. ${advice}`,
      placeWithin(place, source.text, error.offset ?? 0),
    );
  }
  if (programOf(file).body.length === 0) {
    throw new SyngError(`there is no import here. ${advice}`, place);
  }
  return programOf(file).body.flatMap((statement): WantedImport[] => {
    if (statement.type !== 'ImportDeclaration' || statement.phase) {
      throw new SyngError(
        `this is no plain import. ${advice}`,
        placeWithin(place, source.text, statement.start),
      );
    }
    const shared = {
      module: unmask(statement.source.value),
      base,
      source,
      attributes: text.slice(statement.source.end, statement.end).replace(/;$/, '').trim(),
    };
    if (statement.specifiers.length === 0) {
      return [{ ...shared, name: undefined, local: undefined, isType: false }];
    }
    return statement.specifiers.map((specifier) => ({
      ...shared,
      name: unmask(importedName(specifier) ?? ''),
      local: unmask(specifier.local.name),
      isType: [statement, specifier].some((node) => field(node, 'importKind') === 'type'),
    }));
  });
}

/** The text with a name of the same length in place of each `$<…>`, and the way back. */
function withHolesMasked(written: string): { text: string; unmask: (masked: string) => string } {
  const holeByMask = new Map<string, string>();
  const edits = bracketedHolesIn(written).map(({ start, end }, index): Edit => {
    const hole = written.slice(start, end);
    // These letters are in no real import. One tells each hole from the others.
    const mask = String.fromCharCode(FIRST_MASK_LETTER + index).repeat(hole.length);
    holeByMask.set(mask, hole);
    return { start, end, text: mask };
  });
  const unmask = (masked: string): string =>
    [...holeByMask].reduce((text, [mask, hole]) => text.replaceAll(mask, () => hole), masked);
  return { text: applyEdits(written, edits), unmask };
}

/** The Yi syllables start here. */
const FIRST_MASK_LETTER = 0xa000;

/** How a file has to spell the module. */
export function moduleFrom(
  { module, base }: Pick<WantedImport, 'module' | 'base'>,
  file: string,
): string {
  if (!isRelativeSource(module)) {
    return module;
  }
  const relative = path
    .relative(path.dirname(path.resolve(file)), path.resolve(base, module))
    .replaceAll(path.sep, '/');
  if (isRelativeSource(relative)) {
    return relative;
  }
  return relative === '' ? '.' : `./${relative}`;
}
