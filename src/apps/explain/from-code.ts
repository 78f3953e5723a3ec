// `--from-code`: a query, in selectors, that selects a piece of code.
import type { Form } from '../../core/query/forms';
import { SyngError, type NamedText } from '../../core/text/error';
import type { Fault } from '../../core/tree/parse-result';
import {
  isFragment,
  parseFragment,
  type Fragment,
  type FragmentKind,
} from '../../languages/javascript/parse/fragment';
import type { Dialect, Syntax } from '../../languages/javascript/syntax/dialect';
import { Describer } from './describe';

const SYNTAXES: Syntax[] = ['tsx', 'ts', 'js', 'flow'];
const COMMON: FragmentKind[] = ['expression', 'statements', 'module'];
const RARER: FragmentKind[] = [
  'properties',
  'members',
  'attributes',
  'cases',
  'catchClause',
  'decorators',
  'type',
];

function read(source: NamedText): Fragment {
  const faults: Fault[] = [];
  for (const contexts of [COMMON, RARER]) {
    for (const syntax of SYNTAXES) {
      const dialect: Dialect = {
        syntax,
        sourceType: 'unambiguous',
        parser: syntax === 'flow' ? 'babel' : 'oxc',
      };
      for (const context of contexts) {
        const result = parseFragment(source.text, context, dialect);
        if (isFragment(result)) {
          return result;
        }
        faults.push(result);
      }
    }
  }
  // The reading that got furthest. A module comes first in a tie, as it has no wrapper to confuse the message.
  const [fault] = faults
    .slice(0, COMMON.length)
    .reverse()
    .sort((a, b) => (b.offsets[0] ?? 0) - (a.offsets[0] ?? 0));
  const start = fault?.offsets[0] ?? 0;
  throw new SyngError(`the code does not parse: ${fault?.message ?? ''}.`, {
    source,
    start,
    end: start + 1,
  });
}

/** Several statements give a query that selects each. */
export function queryFromCode(source: NamedText): Form {
  const place = { source, start: 0, end: source.text.length };
  const { file, nodes } = read(source);
  const describer = new Describer(file, place);
  const forms = (nodes.length > 0 ? nodes : file.comments).map((node) => describer.whole(node));
  const [first] = forms;
  if (!first) {
    throw new SyngError('there is no code here. Give some, as in --from-code "f(1)".', place);
  }
  return forms.length === 1 ? first : describer.list(':or', ...forms);
}
