import path from 'node:path';
import type { WantedImport } from '../../../core/edit/plan/imports';
import type { TemplateSource } from '../../../core/template/parts';
import { placeWithin, SyngError } from '../../../core/text/error';
import { field } from '../../../core/tree/nodes';
import { ParseError } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import { isRelativeSource } from '../modules/same-module';
import { parseSource } from '../parse/parse';
import { importedName } from '../syntax/accesses';
import { programOf } from '../syntax/file';

/** Reads what `--import` or a rule's `:import` gives. */
export function readImports({ text, place }: TemplateSource, base: string): WantedImport[] {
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
      placeWithin(place, text, error.offset ?? 0),
    );
  }
  if (programOf(file).body.length === 0) {
    throw new SyngError(`there is no import here. ${advice}`, place);
  }
  return programOf(file).body.flatMap((statement): WantedImport[] => {
    if (statement.type !== 'ImportDeclaration' || statement.phase) {
      throw new SyngError(
        `this is no plain import. ${advice}`,
        placeWithin(place, text, statement.start),
      );
    }
    const shared = {
      module: statement.source.value,
      base,
      attributes: text.slice(statement.source.end, statement.end).replace(/;$/, '').trim(),
    };
    if (statement.specifiers.length === 0) {
      return [{ ...shared, name: undefined, local: undefined, isType: false }];
    }
    return statement.specifiers.map((specifier) => ({
      ...shared,
      name: importedName(specifier),
      local: specifier.local.name,
      isType: [statement, specifier].some((node) => field(node, 'importKind') === 'type'),
    }));
  });
}

/** How a file has to spell the module. */
export function moduleFrom({ module, base }: WantedImport, file: string): string {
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
