// Reads the `(:rule …)` forms of a `.syng` file.
import path from 'node:path';
import type { Destination } from '../edit/export-move';
import { hasHoles } from '../edit/plan/import-templates';
import type { WantedImport } from '../edit/plan/imports';
import { type ReplacementStyle, STYLES } from '../edit/plan/model';
import type { Language } from '../language';
import { type ClauseHead, type Form, hasForm, isList } from '../query/forms';
import { expand, type MacroOptions, macrosFor } from '../query/read/expand';
import {
  DEFINITION_HEADS,
  headOf,
  type MacroFile,
  type Macros,
  placeIn,
} from '../query/read/macros';
import type { Value } from '../sexp/values';
import type { TemplateSource } from '../template/parts';
import { type Place, SyngError } from '../text/error';
import { didYouMean } from '../text/nearest';
import { type Clause, readClauses, SEVERITIES, type Severity } from './clauses';

export interface RuleTest {
  readonly input: string;
  /** Nothing, if the input must not match. */
  readonly output: string | undefined;
  readonly place: Place;
}

/** Gives the language of that name, or the default for none. It throws if there is no such. */
export type LanguageLookup = (name?: string, place?: Place) => Language;

/** A rule as plain data, which a worker can be sent. */
export interface RuleSource {
  readonly name: string;
  readonly place: Place;
  /** The name of its language. */
  readonly language: string;
  readonly form: Form;
  readonly fix: TemplateSource | undefined;
  readonly becomes: Destination | undefined;
  readonly imports: readonly WantedImport[];
  readonly keepsImports: boolean;
  readonly asModule: boolean;
  readonly style: ReplacementStyle | undefined;
  readonly warning: TemplateSource | undefined;
  readonly message: TemplateSource | undefined;
  readonly severity: Severity;
  readonly files: readonly string[];
  readonly tests: readonly RuleTest[];
}

export function readRules(
  languages: LanguageLookup,
  file: MacroFile,
  options: MacroOptions = {},
): RuleSource[] {
  const macros = macrosFor({
    ...options,
    macroFiles: options.macroFiles?.filter(({ id }) => id !== file.id),
  });
  macros.isNew(file);
  return macros.read(file).map((value) => {
    const head = headOf(value);
    if (head === ':rule' && value.kind === 'list') {
      return readRule(languages, value.items.slice(1), placeIn(file, value), file, macros);
    }
    const advice = head?.startsWith(':') ? didYouMean(head, [':rule', ...DEFINITION_HEADS]) : '';
    throw new SyngError(
      `a rule file holds (:rule name (:match query) …), (:def …), (:table …) and (:use …) forms.${advice}`,
      placeIn(file, value),
    );
  });
}

function readRule(
  languages: LanguageLookup,
  [head, ...forms]: readonly Value[],
  place: Place,
  file: MacroFile,
  macros: Macros,
): RuleSource {
  const name = wordOf(head);
  if (!name) {
    throw new SyngError(
      'a rule starts with its name, as in (:rule no-ajax (:match …)).',
      head ? placeIn(file, head) : place,
    );
  }
  const clauses = readClauses(forms, file);
  const operands = (clause: ClauseHead): readonly Value[] =>
    clauses.flatMap((each) => (each.head === clause ? each.operands : []));
  const text = (value: Value): TemplateSource => {
    if (value.kind !== 'string') {
      throw new SyngError('expected a "string" here.', placeIn(file, value));
    }
    return { text: value.value, place: placeIn(file, value) };
  };
  const [query] = operands(':match');
  if (!query) {
    throw new SyngError(`the rule ${name} needs a (:match query).`, place);
  }
  const has = (clause: ClauseHead): boolean => clauses.some(({ head }) => head === clause);
  const [named] = operands(':language');
  const language = named ? languages(wordOf(named), placeIn(file, named)) : languages();
  const base = path.dirname(file.name);
  const [module, exportName] = operands(':becomes').map(text);

  const rule: RuleSource = {
    name,
    place,
    language: language.name,
    form: expand(language, query, file, macros),
    fix: operands(':fix').map(text)[0],
    becomes: module && exportName && { module, name: exportName, base },
    imports: operands(':import').flatMap((value) => language.readImports(text(value), base)),
    keepsImports: has(':keep-imports'),
    asModule: has(':as-module'),
    style: operands(':style').map((value) => choiceOf(value, 'style', STYLES, file))[0],
    warning: operands(':warning').map(text)[0],
    message: operands(':message').map(text)[0],
    severity:
      operands(':severity').map((value) => choiceOf(value, 'severity', SEVERITIES, file))[0] ??
      'error',
    files: operands(':files').map((value) => text(value).text),
    tests: clauses.flatMap((clause) => {
      const [input, output] = clause.head === ':test' ? clause.operands.map(text) : [];
      return input ? [{ input: input.text, output: output?.text, place: clause.place }] : [];
    }),
  };
  checkClausesFit(rule, clauses);
  return rule;
}

/** These say how an edit is made. */
const CLAUSES_OF_EDITS: readonly ClauseHead[] = [
  ':keep-imports',
  ':as-module',
  ':style',
  ':warning',
];

function checkClausesFit(rule: RuleSource, clauses: readonly Clause[]): void {
  const { form, fix, becomes } = rule;
  const move = clauses.find(({ head }) => head === ':becomes');
  const hasOtherEdit = fix !== undefined || hasForm(form, ...EDITING_OPERATORS, ':into');
  if (move && (hasOtherEdit || !isList(form, 'import+'))) {
    throw new SyngError(
      ':becomes stands in place of any other edit, in a rule whose :match is an import+, as in (:match (import+ "kit" get)) (:becomes "kit" "load").',
      move.place,
    );
  }
  const blank = [becomes?.module, becomes?.name].find((operand) => operand?.text.trim() === '');
  if (blank) {
    throw new SyngError(
      'this is empty. Write a module and a name, as in (:becomes "kit" "load").',
      blank.place,
    );
  }
  const idle = editsCode(rule)
    ? undefined
    : clauses.find(({ head }) => CLAUSES_OF_EDITS.includes(head));
  if (idle) {
    throw new SyngError(
      `${idle.head} says how an edit is made, and this rule makes none. Give it one, such as (:fix "get($url)").`,
      idle.place,
    );
  }
}

const EDITING_OPERATORS = [':replace', ':replace-in', ':add'] as const;

/** Whether the rule does more than report. */
export function editsCode({ form, fix, becomes, imports }: RuleSource): boolean {
  return (
    fix !== undefined ||
    becomes !== undefined ||
    imports.some(hasHoles) ||
    hasForm(form, ...EDITING_OPERATORS)
  );
}

/** A name may be written with quotes or without. Any other value gives an empty word. */
function wordOf(value: Value | undefined): string {
  if (value?.kind === 'symbol') {
    return value.name;
  }
  return value?.kind === 'string' ? value.value : '';
}

function choiceOf<T extends string>(
  value: Value,
  what: string,
  choices: readonly T[],
  file: MacroFile,
): T {
  const word = wordOf(value);
  const choice = choices.find((known) => known === word);
  if (choice) {
    return choice;
  }
  throw new SyngError(
    `the ${what} is ${choices.join(', ')}.${didYouMean(word, choices)}`,
    placeIn(file, value),
  );
}
