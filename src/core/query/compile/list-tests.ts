// What the operands of a list mean. In `(call f 1 (arg -1 x))`, the plain `1` describes the whole
// list, and `(arg -1 x)` tests it by item.
import { type Form, isList, listAround } from '../forms';
import type { ListDeclaration } from '../list';
import { allOf, type Matcher } from '../match/matcher';
import { needAll } from '../match/needs';
import { matchSequence, Sequence, type SequenceEntry } from '../match/sequence';
import type { NodeRules } from '../node-rules';
import type { Compiler } from './compiler';
import type { FormCall } from './declaration';
import type { FormContext } from './form-context';
import { byItem, itemContext } from './item-tests';
import { ANY_POSITION } from './positions';

/** Each of these tests a list if one of its operands does. */
const LIST_OPERATORS: ReadonlySet<string> = new Set([
  ':and',
  ':or',
  ':not',
  ':maybe',
  ':capture',
  ':into',
  ':replace',
  ':replace-in',
]);

/** Whether a form speaks of a list's items, and is not itself a test of one item. */
export function isListTest(form: Form, language: NodeRules): boolean {
  if (form.kind !== 'list') {
    return false;
  }
  if (!LIST_OPERATORS.has(form.head)) {
    return form.head === ':add' || form.head === ':all' || language.itemSelectors.has(form.head);
  }
  // In `(:and (obj) (:add "a: 1"))`, the `:add` is about what the selector beside it selects.
  const tests = form.operands.filter((operand) => !isList(operand, ':add'));
  const deciding = form.head === ':and' && tests.length > 0 ? tests : form.operands;
  return deciding.some((operand) => isListTest(operand, language));
}

/** Compiles the operands that a selector such as `call` or `arr` has for its list. */
export function listOperands(
  { compiler, context: outer }: FormCall,
  operands: readonly Form[],
  list: ListDeclaration,
): Matcher {
  const context: FormContext = { inherited: outer.inherited, list };
  const isByItem = (form: Form): boolean => list.isKeyed || isListTest(form, compiler.language);
  const plain = operands.filter((form) => !isByItem(form));
  // A lone `_` is the same as no operand, and does not ask for a list of one item.
  const describesList = plain.length > 1 || plain.some((form) => form.kind !== 'any');
  const description = describesList ? [inFull(compiler, plain, list, context)] : [];
  const itemTests = operands.filter(isByItem).map((form) => compiler.compile(form, context));
  return allOf([...description, ...itemTests]);
}

/** Compiles a plain value where a list is tested by item: some item has to pass it. */
export function someItem(
  compiler: Compiler,
  form: Form,
  list: ListDeclaration,
  context: FormContext,
): Matcher {
  const inner = contextOfItem(compiler, list, context);
  if (form.kind === 'any' && !context.aroundItem) {
    return compiler.compile(form, inner);
  }
  if (form.kind === 'run') {
    return inFull(compiler, [form], list, context);
  }
  const isText = form.kind === 'symbol' || form.kind === 'string' || form.kind === 'pattern';
  const item = list.isKeyed && isText ? listAround(list.selector, form) : form;
  return byItem(compiler, list, context, ANY_POSITION, () => compiler.compile(item, inner));
}

function contextOfItem(
  { language }: Compiler,
  list: ListDeclaration,
  { inherited }: FormContext,
): FormContext {
  return { inherited, ...itemContext(list, language) };
}

/** Passes on a node if the forms account for every item of its list, in order. */
function inFull(
  compiler: Compiler,
  forms: readonly Form[],
  declaration: ListDeclaration,
  outer: FormContext,
): Matcher {
  const context = contextOfItem(compiler, declaration, outer);
  const entries = forms.map((form) => compiler.watch(() => compileEntry(compiler, form, context)));
  const sequence = new Sequence(entries);
  return {
    leastArguments: declaration.holdsArguments ? sequence.leastItems : undefined,
    need: needAll(sequence.needs),
    match(node, state, next) {
      const list = declaration.listOn(node);
      return sequence.fitsLength(list.items.length) && matchSequence(sequence, list, state, next);
    },
  };
}

function compileEntry(compiler: Compiler, form: Form, context: FormContext): SequenceEntry {
  if (form.kind === 'run') {
    if (form.name !== undefined) {
      compiler.noteName('capture', form.name, form.place, context);
    }
    return { kind: 'run', name: form.name };
  }
  const isOptional = isList(form, ':maybe') && form.operands.length === 1;
  const item = isOptional ? (form.operands[0] as Form) : form;
  const matcher = compiler.track(() => compiler.compile(item, context));
  return { kind: 'item', matcher, isOptional };
}
