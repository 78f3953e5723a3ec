// `--from-code`: a query, in selectors, that selects a piece of code.
import { grammarOf } from '../../core/grammar/language';
import { isParsed, parseCode } from '../../core/grammar/syntax/fragments';
import type { Grammar } from '../../core/grammar/syntax/grammar';
import type { Language } from '../../core/language';
import type { Form } from '../../core/query/forms';
import { type NamedText, SyngError } from '../../core/text/error';
import type { Fault } from '../../core/tree/parse-result';
import {
  type Fragment,
  type FragmentKind,
  isFragment,
  parseFragment,
} from '../../languages/javascript/parse/fragment';
import type { Dialect, Syntax } from '../../languages/javascript/syntax/dialect';
import { Describer } from './describe';
import { FormBuilder } from './form-builder';

const SYNTAXES: Syntax[] = ['tsx', 'ts', 'js', 'flow'];
const COMMON_KINDS: FragmentKind[] = ['expression', 'statements', 'module'];
const RARER_KINDS: FragmentKind[] = [
  'properties',
  'members',
  'attributes',
  'cases',
  'catchClause',
  'decorators',
  'type',
];

/** Some code that need not be a whole file. */
export type ParsedCode = Pick<Fragment, 'file' | 'nodes'>;

export function parseJavaScript(
  source: NamedText,
  commonKinds: readonly FragmentKind[] = COMMON_KINDS,
): Fragment {
  const faults: Fault[] = [];
  for (const kinds of [commonKinds, RARER_KINDS]) {
    for (const syntax of SYNTAXES) {
      const parser = syntax === 'flow' ? 'babel' : 'oxc';
      const dialect: Dialect = { syntax, sourceType: 'unambiguous', parser };
      for (const kind of kinds) {
        const result = parseFragment(source.text, kind, dialect);
        if (isFragment(result)) {
          return result;
        }
        faults.push(result);
      }
    }
  }
  throw parseError(source, faults.slice(0, commonKinds.length));
}

/** It is read as the first kind of code that it can be, in the order that a snippet is tried in. */
export function parseInGrammar(source: NamedText, grammar: Grammar): ParsedCode {
  const faults: Fault[] = [];
  for (const kind of grammar.fragments.snippetKinds.flat()) {
    const result = parseCode(grammar, source.text, [], kind);
    if (isParsed(result)) {
      return result;
    }
    faults.push(result);
  }
  throw parseError(source, faults);
}

function parseError(source: NamedText, faults: readonly Fault[]): SyngError {
  const fault = furthestOf(faults);
  const start = offsetOf(fault);
  const place = { source, start, end: start + 1 };
  return new SyngError(`the code does not parse: ${fault.message}.`, place);
}

function offsetOf({ offsets }: Fault): number {
  return offsets[0] ?? 0;
}

/** The last wins a tie. That is the module's, which has no wrapper to confuse its message. */
function furthestOf(faults: readonly Fault[]): Fault {
  return faults.reduce((best, fault) => (offsetOf(fault) >= offsetOf(best) ? fault : best));
}

/** Several statements give a query that selects each. */
export function queryFromCode(source: NamedText, language: Language): Form {
  const place = { source, start: 0, end: source.text.length };
  const grammar = grammarOf(language);
  const { file, nodes } = grammar ? parseInGrammar(source, grammar) : parseJavaScript(source);
  const build = new FormBuilder(place);
  const describer = new Describer(language, file, build);
  const wanted = nodes.length > 0 ? nodes : file.comments;
  const forms = wanted.map((node) => describer.describeTop(node));
  const [first] = forms;
  if (!first) {
    throw new SyngError('there is no code here. Give some, as in --from-code "f(1)".', place);
  }
  return forms.length === 1 ? first : build.list(':or', ...forms);
}
