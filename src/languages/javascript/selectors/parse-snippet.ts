// What a snippet could be: `{ a: 1 }` is an object, `f<T>(x)` is TypeScript and Flow, `function f() {}` is two things.
import { readDollars } from '../../../core/query/forms';
import { placeWithin, SyngError, type Place } from '../../../core/text/error';
import type { Fault } from '../../../core/tree/parse-result';
import { explainFaults, isFragment, type FragmentKind } from '../parse/fragment';
import { parseWithHoles, type Hole, type HoledFragment } from '../parse/holes';
import type { Dialect, Syntax } from '../syntax/dialect';
import { someNode } from '../syntax/walk';

const RARER: FragmentKind[] = [
  'properties',
  'members',
  'typeMembers',
  'attributes',
  'cases',
  'catchClause',
  'decorators',
  'annotation',
];

function holesIn(code: string): Hole[] {
  return [...code.matchAll(/(?<![\w$])\$[\w$]*/g)]
    .filter(([word]) => readDollars(word).kind !== 'symbol')
    .map(({ 0: word, index }) => ({ start: index, end: index + word.length, isText: false }));
}

export function readSnippet(code: string, place: Place): HoledFragment[] {
  const holes = holesIn(code);
  const common: Fault[] = [];
  const readAs = (syntax: Syntax): HoledFragment[] => {
    const dialect: Dialect = {
      syntax,
      sourceType: 'unambiguous',
      parser: syntax === 'flow' ? 'babel' : 'oxc',
    };
    const read = (context: FragmentKind): HoledFragment[] => {
      const result = parseWithHoles(code, holes, context, dialect);
      if (
        !isFragment(result) &&
        syntax === 'tsx' &&
        (context === 'expression' || context === 'statements')
      ) {
        common.push(result);
      }
      return isFragment(result) && result.nodes.length > 0 ? [result] : [];
    };
    return readings(code, read);
  };
  let found = readAs('tsx');
  if (found.length === 0) {
    found = readAs('ts');
  }
  const hasTypes = found.some(({ nodes }) =>
    nodes.some((root) => someNode(root, ({ type }) => type.startsWith('TS'))),
  );
  if (found.length === 0 || hasTypes) {
    found.push(...readAs('flow'));
  }
  if (found.length > 0) {
    return found;
  }
  if (common.length < 2) {
    throw new SyngError('the snippet has no code in it.', place);
  }
  const { reason, offset } = explainFaults(common, code);
  throw new SyngError(`the snippet does not parse: ${reason}`, placeWithin(place, code, offset));
}

function readings(code: string, read: (context: FragmentKind) => HoledFragment[]): HoledFragment[] {
  const expression = read('expression');
  const root = expression[0]?.nodes[0];
  const types = code.includes('<') || !root ? read('type') : [];
  if (root && !/^(Function|Class|Object)Expression$/.test(root.type)) {
    return [...expression, ...types];
  }
  let statements = read('statements');
  if (statements.length === 0) {
    statements = read('module');
  }
  const isLabel = statements[0]?.nodes[0]?.type === 'LabeledStatement';
  // `{ a: 1 }` as a block with a label is never what was meant.
  const isObject = root?.type === 'ObjectExpression' && code.includes(':');
  const common = [...expression, ...(isObject ? [] : statements), ...types];
  const rarer = common.length === 0 ? RARER : isLabel ? RARER.slice(0, 1) : [];
  return [...common, ...rarer.flatMap(read).filter(({ nodes }) => nodes.length === 1)];
}
