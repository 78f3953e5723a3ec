// An `:or` of thousands of names, such as the keys of a table, looks a node up in a set.
import { FormCall } from '../compile/declaration';
import { anyTextTest } from '../compile/text-tests';
import { type Form, listAround, textOfAtom } from '../forms';
import { type Matcher, where } from '../match/matcher';

/** Up to this many, trying each branch is as quick. */
const MOST_TRIED_IN_TURN = 8;

/** Nothing, unless the operands are many, and all are symbols or strings. */
export function anyOfManyWords({ compiler, context, form }: FormCall): Matcher | undefined {
  const { operands } = form;
  const texts = operands.map(textOfAtom).filter((text) => text !== undefined);
  const areManyWords = texts.length === operands.length && texts.length > MOST_TRIED_IN_TURN;
  if (!areManyWords || context.atomsAre) {
    return undefined;
  }
  if (context.reader) {
    const matcher = anyTextTest(texts, context, context.reader);
    const { guard } = context;
    return guard ? where(matcher, (node, { file }) => !guard.covers(node, file)) : matcher;
  }

  // Where a node is tested, `(:or a b "c")` is `(:or (id (:or a b)) (str (:or "c")))`.
  const isName = (operand: Form): boolean =>
    operand.kind === 'symbol' &&
    !operand.name.includes('.') &&
    !compiler.language.keywordMatcher(operand.name);
  const isString = ({ kind }: Form): boolean => kind === 'string';
  const grouped = (selector: string, words: readonly Form[]): Form[] =>
    words.length > 0 ? [listAround(selector, { ...form, operands: words })] : [];
  const branches = [
    ...grouped('id', operands.filter(isName)),
    ...grouped('str', operands.filter(isString)),
    ...operands.filter((operand) => !isName(operand) && !isString(operand)),
  ];
  return compiler.anyOf(() => branches.map((branch) => compiler.compile(branch, context)));
}
