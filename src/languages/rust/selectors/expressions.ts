// Rust's selectors for names, literals and expressions.
import {
  itemSelectorFor,
  keyedItemMatcher,
  nameReaderOf,
} from '../../../core/grammar/selectors/common';
import { needWord, PLAIN_WORDS, stringWordsFor } from '../../../core/grammar/syntax/strings';
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { itemSelector } from '../../../core/query/compile/item-tests';
import { listOperands } from '../../../core/query/compile/list-tests';
import { ANY_POSITION } from '../../../core/query/compile/positions';
import { textOfAtom } from '../../../core/query/forms';
import { itself, type Matcher, nodeMatcher, where } from '../../../core/query/match/matcher';
import type { State } from '../../../core/query/match/state';
import { operandsOfAccess, operandsOfCall } from '../../../core/query/selectors/operands';
import { byValue, compileNumber } from '../../../core/query/selectors/values';
import { wordOf } from '../../../core/query/selectors/words';
import type { Node } from '../../../core/tree/nodes';
import { RUST_GRAMMAR } from '../grammar';
import { namedArgumentOf } from '../scopes/patterns';
import { namesInRustPath } from '../syntax/imports';
import {
  childOfType,
  isToken,
  lastNameOf,
  NAME_TYPES,
  rustListKindOf,
  rustNameOf,
} from '../syntax/kinds';
import { childrenIn, rust, type RustNode } from '../syntax/nodes';
import { literalValueOf, numberValueOf, RUST_STRINGS } from '../syntax/strings';
import type { RustType } from '../syntax/types';
import { RUST_ARGUMENTS, RUST_ELEMENTS, RUST_FIELDS } from './lists';

const NAME_READER = nameReaderOf(RUST_GRAMMAR);

/** A token may be anything, so no selector takes it for a name or a literal. */
function outsideTokens(matcher: Matcher): Matcher {
  return where(matcher, (node) => !isToken(node));
}

export const RUST_EXPRESSION_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'id',
    operands: ['name'],
    summary: 'a name anywhere: variable, field, type, module; a::b is that path',
    compile: (call) => outsideTokens(compileName(call)),
  },
  {
    name: 'str',
    operands: ['value'],
    summary: 'a string, raw or not, by its value; not one of bytes',
    compile: (call) =>
      outsideTokens(
        byValue(
          call,
          ['string_literal', 'raw_string_literal'],
          textOfString,
          stringWordsFor(RUST_STRINGS),
        ),
      ),
  },
  {
    name: 'num',
    operands: ['value', 'upper'],
    summary: 'a number by value, of any type; with upper, an inclusive range',
    compile: (call) =>
      outsideTokens(
        compileNumber(
          call,
          ['integer_literal', 'float_literal', 'unary_expression', 'negative_literal'],
          numberOf,
        ),
      ),
  },
  {
    name: 'bool',
    operands: ['value'],
    summary: 'true or false',
    compile: (call) =>
      outsideTokens(byValue(call, ['boolean_literal'], (node) => rust(node).text, PLAIN_WORDS)),
  },
  {
    name: 'call',
    operands: ['callee', 'args…'],
    summary: 'a call; that of a method is (call (mem name receiver))',
    compile: compileCall,
  },
  {
    name: 'macro',
    operands: ['name', 'args…'],
    summary: 'a call of a macro, by its name without the !',
    compile: compileMacro,
  },
  itemSelectorFor(RUST_ARGUMENTS, 'an argument or a parameter, by position, range or _'),
  {
    name: 'mem',
    operands: ['field', 'receiver'],
    summary: "a field or a method; a name as the receiver also tests that one's last field",
    compile: compileAccess,
  },
  {
    name: 'arr',
    operands: ['elements…'],
    summary: 'an array or a slice pattern, with its elements spelled out',
    compile: (call) =>
      where(
        nodeMatcher(
          ['array_expression', 'slice_pattern'],
          [[listOperands(call, call.form.operands, RUST_ELEMENTS), itself]],
        ),
        (node) => !rust(node).length,
      ),
  },
  itemSelectorFor(RUST_ELEMENTS, 'an element of an array or a tuple'),
  {
    name: 'obj',
    operands: ['props…'],
    summary: 'a struct expression or pattern',
    compile: (call) =>
      nodeMatcher(
        ['struct_expression', 'struct_pattern'],
        [[listOperands(call, call.form.operands, RUST_FIELDS), itself]],
      ),
  },
  {
    name: 'prop',
    operands: ['field', 'value'],
    summary: 'a field of a struct expression or pattern',
    compile: compileField,
  },
  {
    name: 'bin',
    operands: ['operator', 'left', 'right'],
    required: 1,
    summary: 'a binary or logical expression',
    compile: (call) =>
      nodeMatcher(
        ['binary_expression'],
        [
          [
            call.text(0, { ...NAME_READER, operator: '+' }),
            (node, { file }) => wordOf(node, node.text, node.left?.end ?? node.start, file),
          ],
          [call.value(1), (node) => node.left],
          [call.value(2), (node) => node.right],
        ],
      ),
  },
  {
    name: 'unary',
    operands: ['operator', 'value'],
    summary: '!, -, *, & or &mut',
    compile: compileUnary,
  },
  {
    name: 'assign',
    operands: ['target', 'value'],
    summary: 'an assignment, with any operator',
    compile: (call) =>
      where(
        nodeMatcher(
          ['assignment_expression', 'compound_assignment_expr'],
          [
            [call.value(0), (node) => node.left],
            [call.value(1), (node) => node.right],
          ],
        ),
        (node, { file }) =>
          !namedArgumentOf(rust(node)) || file.parent(node)?.type !== 'token_tree',
      ),
  },
  {
    name: 'await',
    operands: ['value'],
    summary: 'an .await',
    compile: (call) =>
      nodeMatcher(
        ['await_expression'],
        [[call.value(0), (node) => node.children[0]]],
        needWord('await'),
      ),
  },
];

function compileName(call: FormCall): Matcher {
  if (textOfAtom(call.operand(0))?.includes('::')) {
    const read = (node: Node): string | undefined =>
      namesInRustPath(node)?.map(rustNameOf).join('::');
    return nodeMatcher(
      ['scoped_identifier', 'scoped_type_identifier'],
      [[call.text(0, { read, words: PLAIN_WORDS }), itself]],
    );
  }
  if (!call.context.testsLastName) {
    return nodeMatcher(NAME_TYPES, [[call.text(0, NAME_READER), itself]]);
  }
  const read = (node: Node): string | undefined => rustNameOf(lastNameOf(node) ?? node);
  // Without a name to test, `(id)` asks for a name and nothing longer.
  const longer: RustType[] =
    call.operand(0).kind === 'any'
      ? []
      : ['field_expression', 'scoped_identifier', 'scoped_type_identifier'];
  return nodeMatcher(
    [...NAME_TYPES, ...longer],
    [[call.text(0, { read, words: PLAIN_WORDS }), itself]],
  );
}

function textOfString(node: Node): string | undefined {
  return rust(node).stringPart?.isBytes ? undefined : literalValueOf(rust(node));
}

function numberOf(node: Node): number | undefined {
  const isNegative =
    node.type === 'negative_literal' || (node.type === 'unary_expression' && node.text === '-');
  const value = numberValueOf(isNegative ? (childrenIn(node)[0] as RustNode) : rust(node));
  return value !== undefined && isNegative ? -value : value;
}

export function rustKeywordMatcher(word: string): Matcher | undefined {
  if (word !== 'true' && word !== 'false') {
    return undefined;
  }
  return outsideTokens(
    where(nodeMatcher(['boolean_literal'], [], needWord(word)), (node) => rust(node).text === word),
  );
}

function compileCall(call: FormCall): Matcher {
  const [callee, ...forms] = operandsOfCall(call);
  return nodeMatcher(
    ['call_expression'],
    [
      [call.part(callee), (node) => node.function],
      [listOperands(call, forms, RUST_ARGUMENTS), itself],
    ],
  );
}

function compileMacro(call: FormCall): Matcher {
  const forms = call.form.operands.slice(1);
  const macro = nodeMatcher(
    ['macro_invocation'],
    [
      [call.value(0, { testsLastName: true }), (node) => node.macro],
      [listOperands(call, forms, RUST_ARGUMENTS), itself],
    ],
  );
  // Tokens and `vec![0; n]` are no list of arguments. Only a run that takes it all can match.
  const takesAll = forms.length <= 1 && forms.every(({ kind }) => kind === 'any' || kind === 'run');
  const hasList = (node: Node): boolean =>
    rustListKindOf(rust(node).arguments ?? node, 'children') !== undefined;
  return takesAll ? macro : where(macro, hasList);
}

function compileAccess(call: FormCall): Matcher {
  const [name, receiver] = operandsOfAccess(call);
  // The field of a tuple is a number.
  const read = (node: Node): string | undefined => rustNameOf(node) ?? rust(node).text;
  return nodeMatcher(
    ['field_expression'],
    [
      [call.part(name, { reader: { read, words: PLAIN_WORDS } }), (node) => node.field],
      [call.part(receiver, { testsLastName: true }), (node) => node.value],
    ],
  );
}

function compileField(call: FormCall): Matcher {
  const types: readonly RustType[] = [
    'field_initializer',
    'shorthand_field_initializer',
    'field_pattern',
    'base_field_initializer',
  ];
  return itemSelector(call, RUST_FIELDS, ANY_POSITION, () =>
    keyedItemMatcher(call, RUST_GRAMMAR, types, call.text(0, NAME_READER)),
  );
}

function compileUnary(call: FormCall): Matcher {
  const operatorOf = (node: RustNode, { file }: State): Node => {
    const isMutable =
      childOfType(node, 'mutable_specifier') !== undefined && node.value !== undefined;
    return wordOf(node, isMutable ? '&mut' : node.text, node.start, file);
  };
  return nodeMatcher(
    ['unary_expression', 'reference_expression'],
    [
      [call.text(0, { ...NAME_READER, operator: '-' }), operatorOf],
      [call.value(1), (node) => node.value ?? node.children[0]],
    ],
  );
}
