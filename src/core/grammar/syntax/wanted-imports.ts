// Reads what `--import` and a rule's `:import` give. Each name becomes a statement of its own,
// which
// a `WantedImport` holds as its `module`.
import type { WantedImport } from '../../edit/plan/imports';
import type { TemplateSource } from '../../template/parts';
import { bracketedHolesIn } from '../../template/read';
import { Refusal } from '../../template/values';
import { applyEdits } from '../../text/edits';
import { SyngError } from '../../text/error';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Grammar, ImportedItem } from './grammar';
import { HOLE_PLACEHOLDER, holePlaceholderFor } from './placeholders';
import type { Mention } from './scopes';

/** What one statement imports. */
export interface ImportToAdd {
  readonly text: string;
  readonly item: ImportedItem;
  readonly file: SourceFile;
  /** The name that it declares, and what that stands for. A glob has neither. */
  readonly declaration: Mention | undefined;
}

function statementsIn(
  grammar: Grammar,
  text: string,
): { file: SourceFile; statements: Node[] } | undefined {
  const { file, faults } = grammar.parse('import', text);
  const statements = file?.shape.childrenOf(file.program) ?? [];
  const areImports =
    statements.length > 0 &&
    statements.every(({ type }) => grammar.imports.statementTypes.includes(type));
  return file && faults.length === 0 && areImports ? { file, statements } : undefined;
}

export function readImportsOf(
  grammar: Grammar,
  source: TemplateSource,
  base: string,
): WantedImport[] {
  const { itemsOf, statementFor, example } = grammar.imports;
  const holes = bracketedHolesIn(source.text);
  const named = applyEdits(
    source.text,
    holes.map((hole, index) => ({ ...hole, text: holePlaceholderFor(index) })),
  ).trim();
  const withHoles = (text: string): string =>
    text.replace(new RegExp(HOLE_PLACEHOLDER, 'g'), (name, index: string) => {
      const hole = holes[Number(index)];
      return hole ? source.text.slice(hole.start, hole.end) : name;
    });
  // The `;` that ends a statement may be left out.
  const parsed = statementsIn(grammar, named) ?? statementsIn(grammar, `${named};`);
  if (!parsed) {
    throw new SyngError(
      `this is no import of ${grammar.title}. Write one such as \`${example}\`.`,
      source.place,
    );
  }
  const { file, statements } = parsed;
  return statements
    .flatMap((statement) => itemsOf(statement))
    .map((item) => {
      const local = item.local && grammar.scopesOf(file).mentionOf(item.local)?.name;
      return {
        module: withHoles(statementFor(item, file)),
        base,
        name: undefined,
        local: local && withHoles(local),
        isType: false,
        attributes: '',
        source,
      };
    });
}

/** Throws a `Refusal` if its holes were filled with something that is no name. */
export function importToAdd(grammar: Grammar, text: string): ImportToAdd {
  const parsed = statementsIn(grammar, text);
  const [item, second] =
    parsed?.statements.flatMap((statement) => grammar.imports.itemsOf(statement)) ?? [];
  if (!parsed || !item || second) {
    throw new Refusal(
      `\`${text}\` is no import of one name. Narrow the query, or change the import.`,
    );
  }
  const { file } = parsed;
  return {
    text,
    item,
    file,
    declaration: item.local && grammar.scopesOf(file).mentionOf(item.local),
  };
}
