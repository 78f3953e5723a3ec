// Reads the `(:rule …)` forms of a `.syng` file.
import path from 'node:path';
import type { WantedImport } from '../../languages/javascript/imports/wanted';
import type { Language } from '../language';
import { expand, macrosFor, type MacroOptions } from '../query/read/expand';
import type { Form } from '../query/forms';
import { headOf, placeIn, type MacroFile, type Macros } from '../query/read/macros';
import type { Value } from '../sexp/values';
import type { TemplateSource } from '../template/parts';
import { SyngError, type Place } from '../text/error';
import { didYouMean } from '../text/nearest';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface RuleTest {
  readonly input: string;
  /** Nothing, if the input must not match. */
  readonly output: string | undefined;
  readonly place: Place;
}

/** A rule as plain data, which a worker can be sent. */
export interface RuleSource {
  readonly name: string;
  readonly place: Place;
  readonly form: Form;
  readonly fix: TemplateSource | undefined;
  readonly imports: readonly WantedImport[];
  readonly message: TemplateSource | undefined;
  readonly severity: Severity;
  readonly files: readonly string[];
  readonly tests: readonly RuleTest[];
}

/** Each clause, with its form and the least and most operands. */
const CLAUSES = new Map<string, readonly [signature: string, least: number, most: number]>([
  [':match', ['(:match query)', 1, 1]],
  [':fix', ['(:fix "template")', 1, 1]],
  [':import', ['(:import "import …")', 1, Infinity]],
  [':message', ['(:message "text")', 1, 1]],
  [':severity', [`(:severity ${SEVERITIES.join('|')})`, 1, 1]],
  [':files', ['(:files "glob"…)', 1, Infinity]],
  [':test', ['(:test "input" "output")', 1, 2]],
]);
const REPEATABLE = [':import', ':files', ':test'];

export function readRules(
  language: Language,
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
      return readRule(language, value.items.slice(1), placeIn(file, value), file, macros);
    }
    const advice = head?.startsWith(':') ? didYouMean(head, [':rule', ':def', ':use']) : '';
    throw new SyngError(
      `a rule file holds (:rule name (:match query) …), (:def …) and (:use …) forms.${advice}`,
      placeIn(file, value),
    );
  });
}

function readRule(
  language: Language,
  [head, ...forms]: readonly Value[],
  place: Place,
  file: MacroFile,
  macros: Macros,
): RuleSource {
  const name =
    head?.kind === 'symbol' ? head.name : head?.kind === 'string' ? head.value : undefined;
  if (!name) {
    throw new SyngError(
      'a rule starts with its name, as in (:rule no-ajax (:match …)).',
      head ? placeIn(file, head) : place,
    );
  }
  const clauses = readClauses(forms, file);
  const operands = (clause: string): Value[] =>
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
  return {
    name,
    place,
    form: expand(language, query, file, macros),
    fix: operands(':fix').map(text)[0],
    imports: operands(':import').flatMap((value) =>
      language.readImports(text(value), path.dirname(file.name)),
    ),
    message: operands(':message').map(text)[0],
    severity: operands(':severity').map((value) => severityOf(value, file))[0] ?? 'error',
    files: operands(':files').map((value) => text(value).text),
    tests: clauses.flatMap((clause) => {
      const [input, output] = clause.head === ':test' ? clause.operands.map(text) : [];
      return input ? [{ input: input.text, output: output?.text, place: clause.place }] : [];
    }),
  };
}

function readClauses(
  forms: readonly Value[],
  file: MacroFile,
): { head: string; operands: Value[]; place: Place }[] {
  const seen = new Set<string>();
  return forms.map((form) => {
    const [head, place] = [headOf(form) ?? '', placeIn(file, form)];
    const [signature, least, most] = CLAUSES.get(head) ?? [];
    if (form.kind !== 'list' || signature === undefined) {
      throw new SyngError(
        `unknown clause ${head}.${didYouMean(head, CLAUSES.keys())} A rule has ${[...CLAUSES.keys()].join(', ')}.`,
        place,
      );
    }
    const operands = form.items.slice(1);
    if (operands.length < (least ?? 0) || operands.length > (most ?? 0)) {
      throw new SyngError(`this clause is written ${signature}.`, place);
    }
    if (seen.has(head) && !REPEATABLE.includes(head)) {
      throw new SyngError(`this rule has a ${head} already.`, place);
    }
    seen.add(head);
    return { head, operands, place };
  });
}

function severityOf(value: Value, file: MacroFile): Severity {
  const word = value.kind === 'symbol' ? value.name : value.kind === 'string' ? value.value : '';
  const severity = SEVERITIES.find((known) => known === word);
  if (severity) {
    return severity;
  }
  throw new SyngError(
    `the severity is ${SEVERITIES.join(', ')}.${didYouMean(word, SEVERITIES)}`,
    placeIn(file, value),
  );
}
