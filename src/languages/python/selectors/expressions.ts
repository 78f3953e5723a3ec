// Python's selectors for names, literals and expressions.
import {
  itemSelectorFor,
  keyedItemMatcher,
  nameReaderOf,
} from '../../../core/grammar/selectors/common';
import { needWord, stringWordsFor, valueOfParts } from '../../../core/grammar/syntax/strings';
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import type { NodeGuard, TextReader } from '../../../core/query/compile/form-context';
import { itemSelector } from '../../../core/query/compile/item-tests';
import { isListTest, listOperands } from '../../../core/query/compile/list-tests';
import { ANY_POSITION } from '../../../core/query/compile/positions';
import { asksFor, type Form, isList, textOfAtom } from '../../../core/query/forms';
import { allOf, itself, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import type { State } from '../../../core/query/match/state';
import { operandsOfAccess, operandsOfCall } from '../../../core/query/selectors/operands';
import { byValue, compileNumber } from '../../../core/query/selectors/values';
import { wordOf } from '../../../core/query/selectors/words';
import type { Node } from '../../../core/tree/nodes';
import { adopt, type SourceFile } from '../../../core/tree/source-file';
import { PYTHON_GRAMMAR } from '../grammar';
import { identifierOf, isUnpacking, stringValueOf } from '../syntax/kinds';
import type { PythonNodeOf } from '../syntax/nodes';
import { operatorBetween } from '../syntax/operators';
import { PYTHON_STRINGS } from '../syntax/strings';
import { POSITIONAL_ARGUMENTS, PYTHON_ARGUMENTS, PYTHON_ELEMENTS, PYTHON_ENTRIES } from './lists';

const NAME_READER = nameReaderOf(PYTHON_GRAMMAR);
const STRING_WORDS = stringWordsFor(PYTHON_STRINGS);

/** A key may be written `a=`, `"a":` or `1:`. */
const KEY_READER: TextReader = {
  read(key) {
    const isLiteral = key.type === 'Constant' && key.kind !== 'bytes';
    return isLiteral ? key.value : identifierOf(key);
  },
  words: STRING_WORDS,
};

/** The `b` of `a[b]` or of `{b: 1}` is a variable, so it must not pass for the name `b`. */
const COMPUTED_KEYS: NodeGuard = { covers: isComputedKey, liftedBy: ['comp'] };

function isComputedKey(node: Node, file: SourceFile): boolean {
  if (node.type === 'PlainName') {
    return false;
  }
  const parent = file.parent(node);
  const isIndex = parent?.type === 'Subscript' && parent.slice === node;
  return isIndex || (parent?.type === 'entry' && parent.key === node && node.type !== 'Constant');
}

export const PYTHON_EXPRESSION_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'id',
    operands: ['name'],
    summary: 'a name anywhere: variable, attribute, parameter, keyword, module',
    compile: (call) => nodeMatcher(['Name', 'PlainName'], [[call.text(0, NAME_READER), itself]]),
  },
  {
    name: 'str',
    operands: ['value'],
    summary: 'a string, by its value; not bytes, and not an f-string',
    compile: (call) => byValue(call, ['Constant'], stringValueOf, STRING_WORDS),
  },
  {
    name: 'tpl',
    operands: ['value'],
    summary: 'an f-string, by its text with interpolations left out',
    compile: (call) =>
      byValue(call, ['JoinedStr', 'TemplateStr'], (node, file) => formatStringText(node, file, '')),
  },
  {
    name: 'tpl*',
    operands: ['value'],
    summary: 'an f-string, with each interpolation read as {}',
    compile: (call) =>
      byValue(
        call,
        ['JoinedStr', 'TemplateStr'],
        (node, file) => formatStringText(node, file, '{}'),
        STRING_WORDS,
      ),
  },
  {
    name: 'num',
    operands: ['value', 'upper'],
    summary: 'a number by value; with upper, an inclusive range',
    compile: (call) => compileNumber(call, ['Constant', 'UnaryOp'], numberOf),
  },
  { name: 'bool', operands: ['value'], summary: 'True or False', compile: compileBoolean },
  { name: 'null', operands: [], summary: 'None', compile: () => constantMatcher('None') },
  {
    name: 'call',
    operands: ['callee', 'args…'],
    summary: 'a call; a keyword argument is (prop name value)',
    compile: compileCall,
  },
  itemSelectorFor(PYTHON_ARGUMENTS, 'an argument or a parameter, by position, range or _'),
  {
    name: 'spread',
    operands: ['value'],
    summary: '*a or **k, in a call, a display or the parameters',
    compile: (call) =>
      where(
        nodeMatcher(
          ['Starred', 'keyword', 'entry', 'arg'],
          [[call.value(0), (node) => (node.type === 'arg' ? node.arg : node.value)]],
        ),
        isUnpacking,
      ),
  },
  {
    name: 'mem',
    operands: ['attribute', 'object'],
    summary: 'an attribute or a subscript; the attribute comes first',
    compile: compileAccess,
  },
  {
    name: 'comp',
    operands: ['value'],
    summary: 'a subscript or a computed key: (mem (comp b)) is a[b]',
    compile(call) {
      const { need, match } = call.value(0);
      return where({ need, match }, (node, { file }) => isComputedKey(node, file));
    },
  },
  {
    name: 'arr',
    operands: ['elements…'],
    summary: 'a list',
    compile: (call) =>
      nodeMatcher(['List'], [[listOperands(call, call.form.operands, PYTHON_ELEMENTS), itself]]),
  },
  itemSelectorFor(PYTHON_ELEMENTS, 'an element of a list, a tuple or a set'),
  {
    name: 'obj',
    operands: ['props…'],
    summary: 'a dictionary',
    compile: (call) =>
      nodeMatcher(['Dict'], [[listOperands(call, call.form.operands, PYTHON_ENTRIES), itself]]),
  },
  {
    name: 'prop',
    operands: ['key', 'value'],
    summary: 'an entry of a dictionary, or a keyword argument',
    compile: compileProperty,
  },
  {
    name: 'bin',
    operands: ['operator', 'left', 'right'],
    required: 1,
    summary: 'a binary operation, and, or, or one comparison',
    compile: compileBinary,
  },
  {
    name: 'unary',
    operands: ['operator', 'value'],
    summary: 'not, -, + or ~',
    compile: (call) =>
      nodeMatcher(
        ['UnaryOp'],
        [
          [
            call.text(0, { ...NAME_READER, operator: '-' }),
            (node, { file }) => wordOf(node, node.operator, node.start, file),
          ],
          [call.value(1), (node) => node.operand],
        ],
      ),
  },
  {
    name: 'await',
    operands: ['value'],
    summary: 'an await expression',
    compile: (call) =>
      nodeMatcher(['Await'], [[call.value(0), (node) => node.value]], needWord('await')),
  },
];

function formatStringText(node: Node, file: SourceFile, interpolation: string): string {
  return valueOfParts(PYTHON_STRINGS, PYTHON_STRINGS.partsOf(node) ?? [], file.text, interpolation);
}

function numberOf(node: Node): number | undefined {
  const isNegative = node.type === 'UnaryOp' && node.operator === '-';
  const literal = isNegative ? node.operand : node;
  if (literal.type !== 'Constant' || (literal.kind !== 'int' && literal.kind !== 'float')) {
    return undefined;
  }
  return isNegative ? -Number(literal.value) : Number(literal.value);
}

function constantMatcher(keyword: string): Matcher {
  const isKeyword = (node: Node): boolean =>
    node.type === 'Constant' && node.kind === 'keyword' && node.value === keyword;
  return where(nodeMatcher(['Constant'], [], needWord(keyword)), isKeyword);
}

const KEYWORDS_BY_SYMBOL = new Map([
  ['true', 'True'],
  ['True', 'True'],
  ['false', 'False'],
  ['False', 'False'],
  ['null', 'None'],
  ['None', 'None'],
]);

/** A query may spell a constant as SYNG does, or as Python does. */
export function pythonKeywordMatcher(symbol: string): Matcher | undefined {
  const keyword = KEYWORDS_BY_SYMBOL.get(symbol);
  return keyword === undefined ? undefined : constantMatcher(keyword);
}

function compileBoolean(call: FormCall): Matcher {
  const word = textOfAtom(call.operand(0));
  if (word === 'True' || word === 'False') {
    return constantMatcher(word);
  }
  const read = (node: Node): string | undefined => {
    const keyword = node.type === 'Constant' && node.kind === 'keyword' ? node.value : '';
    return keyword === 'True' || keyword === 'False' ? keyword.toLowerCase() : undefined;
  };
  return byValue(call, ['Constant'], read);
}

function compileCall(call: FormCall): Matcher {
  const [calleeForm, ...forms] = operandsOfCall(call);
  const callee = call.part(calleeForm);
  // In `(call get $url (prop timeout))`, the plain values are the positional arguments.
  const testsKeywords = forms.some((form) => asksFor(form, (part) => isList(part, 'prop')));
  const isSplit = testsKeywords && !forms.some(({ kind }) => kind === 'run');
  const isByItem = (form: Form): boolean => !isSplit || isListTest(form, call.compiler.language);
  const positional = listOperands(
    call,
    forms.filter((form) => !isByItem(form)),
    POSITIONAL_ARGUMENTS,
  );
  const others = listOperands(call, forms.filter(isByItem), PYTHON_ARGUMENTS);
  return nodeMatcher(
    ['Call'],
    [
      [callee, (node) => node.func],
      [allOf([positional, others]), itself],
    ],
  );
}

function compileAccess(call: FormCall): Matcher {
  const [attribute, object] = operandsOfAccess(call);
  // The guard asks for the key's parent, and then need not link the whole tree.
  const keyOf = (node: PythonNodeOf<'Attribute' | 'Subscript'>): Node =>
    adopt(node.type === 'Attribute' ? node.attr : node.slice, node);
  return nodeMatcher(
    ['Attribute', 'Subscript'],
    [
      [call.part(attribute, { reader: NAME_READER, guard: COMPUTED_KEYS }), keyOf],
      [call.part(object), (node) => node.value],
    ],
  );
}

function compileProperty(call: FormCall): Matcher {
  return itemSelector(call, PYTHON_ENTRIES, ANY_POSITION, () => {
    const key = call.value(0, { reader: KEY_READER, guard: COMPUTED_KEYS });
    return keyedItemMatcher(call, PYTHON_GRAMMAR, ['entry', 'keyword'], key);
  });
}

const operatorWords = new WeakMap<Node, Node>();

function compileBinary(call: FormCall): Matcher {
  type Binary = PythonNodeOf<'BinOp' | 'BoolOp' | 'Compare'>;
  const rightOf = (node: Binary): Node =>
    node.type === 'Compare' ? (node.comparators[0] as Node) : node.right;
  const operatorOf = (node: Binary, { file }: State): Node => {
    const word =
      operatorWords.get(node) ??
      adopt({ type: 'Word', ...operatorBetween(node.left, rightOf(node), file) }, node);
    operatorWords.set(node, word);
    return word;
  };
  const operation = nodeMatcher(
    ['BinOp', 'BoolOp', 'Compare'],
    [
      [call.text(0, { ...NAME_READER, operator: '+' }), operatorOf],
      [call.value(1), (node) => node.left],
      [call.value(2), rightOf],
    ],
  );
  return where(operation, (node) => node.type !== 'Compare' || node.comparators.length === 1);
}
