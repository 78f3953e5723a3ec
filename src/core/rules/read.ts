// Reads the `(:rule …)` forms of a `.syng` file.
import path from 'node:path';
import type { WantedImport } from '../edit/plan/imports';
import type { Language } from '../language';
import type { Form } from '../query/forms';
import { expand, type MacroOptions, macrosFor } from '../query/read/expand';
import { headOf, type MacroFile, type Macros, placeIn } from '../query/read/macros';
import type { Value } from '../sexp/values';
import type { TemplateSource } from '../template/parts';
import { type Place, SyngError } from '../text/error';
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

interface ClauseDeclaration {
  readonly signature: string;
  /** Every clause has at least one. */
  readonly mostOperands: number;
  readonly mayRepeat?: boolean;
}

const CLAUSES = new Map<string, ClauseDeclaration>([
  [':match', { signature: '(:match query)', mostOperands: 1 }],
  [':fix', { signature: '(:fix "template")', mostOperands: 1 }],
  [':import', { signature: '(:import "import …")', mostOperands: Infinity, mayRepeat: true }],
  [':message', { signature: '(:message "text")', mostOperands: 1 }],
  [':severity', { signature: `(:severity ${SEVERITIES.join('|')})`, mostOperands: 1 }],
  [':files', { signature: '(:files "glob"…)', mostOperands: Infinity, mayRepeat: true }],
  [':test', { signature: '(:test "input" "output")', mostOperands: 2, mayRepeat: true }],
]);

interface Clause {
  readonly head: string;
  readonly operands: readonly Value[];
  readonly place: Place;
}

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
  const name = wordOf(head);
  if (!name) {
    throw new SyngError(
      'a rule starts with its name, as in (:rule no-ajax (:match …)).',
      head ? placeIn(file, head) : place,
    );
  }
  const clauses = readClauses(forms, file);
  const operands = (clause: string): readonly Value[] =>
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

function readClauses(forms: readonly Value[], file: MacroFile): Clause[] {
  const seen = new Set<string>();
  return forms.map((form) => {
    const head = headOf(form) ?? '';
    const place = placeIn(file, form);
    const declaration = CLAUSES.get(head);
    if (form.kind !== 'list' || !declaration) {
      const known = [...CLAUSES.keys()];
      throw new SyngError(
        `unknown clause ${head}.${didYouMean(head, known)} A rule has ${known.join(', ')}.`,
        place,
      );
    }
    const operands = form.items.slice(1);
    if (operands.length === 0 || operands.length > declaration.mostOperands) {
      throw new SyngError(`this clause is written ${declaration.signature}.`, place);
    }
    if (seen.has(head) && !declaration.mayRepeat) {
      throw new SyngError(`this rule has a ${head} already.`, place);
    }
    seen.add(head);
    return { head, operands, place };
  });
}

/** A name may be written with quotes or without. Any other value gives an empty word. */
function wordOf(value: Value | undefined): string {
  if (value?.kind === 'symbol') {
    return value.name;
  }
  return value?.kind === 'string' ? value.value : '';
}

function severityOf(value: Value, file: MacroFile): Severity {
  const word = wordOf(value);
  const severity = SEVERITIES.find((known) => known === word);
  if (severity) {
    return severity;
  }
  throw new SyngError(
    `the severity is ${SEVERITIES.join(', ')}.${didYouMean(word, SEVERITIES)}`,
    placeIn(file, value),
  );
}
