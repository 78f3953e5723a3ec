// Rust's selectors for statements and items.
import {
  kindSelectorFor,
  layersOfStatements,
  nameReaderOf,
} from '../../../core/grammar/selectors/common';
import { needWord } from '../../../core/grammar/syntax/strings';
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import { textOfAtom } from '../../../core/query/forms';
import { tryParts } from '../../../core/query/match/backtracking';
import {
  ANYTHING,
  itself,
  type Matcher,
  nodeMatcher,
  where,
} from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/needs';
import type { Kinds, KindTest } from '../../../core/query/selectors/kinds';
import { anyPart, compileCondition } from '../../../core/query/selectors/operands';
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { RUST_GRAMMAR } from '../grammar';
import { namesBoundByPattern } from '../scopes/patterns';
import { isCapitalised, isPath, isRustName, lastNameOf } from '../syntax/kinds';
import { rustModifiersOf } from '../syntax/modifiers';
import { childrenIn, rust, type RustNode } from '../syntax/nodes';
import { RUST_ARGUMENTS } from './lists';

const NAME_READER = nameReaderOf(RUST_GRAMMAR);
const FUNCTION_TYPES = ['function_item', 'function_signature_item', 'closure_expression'] as const;
const VARIABLE_TYPES = ['let_declaration', 'const_item', 'static_item'] as const;

const hasModifier =
  (word: string): KindTest =>
  (node) =>
    rustModifiersOf(node).includes(word);

const KINDS: Kinds = new Map<string, KindTest>([
  ['async', hasModifier('async')],
  ['unsafe', hasModifier('unsafe')],
  ['pub', hasModifier('pub')],
  ['mut', hasModifier('mut')],
  ['const', (node, file) => node.type === 'const_item' || hasModifier('const')(node, file)],
  ['let', (node) => node.type === 'let_declaration'],
  ['static', (node) => node.type === 'static_item'],
  ['closure', (node) => node.type === 'closure_expression'],
  [
    'method',
    (node) => namesBoundByPattern(childrenIn(rust(node).parameters)[0])[0]?.type === 'self',
  ],
]);

export const RUST_ITEM_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'fun',
    operands: ['name', 'params', 'kind'],
    summary: 'an fn or a closure',
    compile: compileFunction,
  },
  {
    name: 'var',
    operands: ['binding', 'init', 'kind'],
    summary: 'a let, a const or a static',
    compile: (call) =>
      nodeMatcher(VARIABLE_TYPES, [
        [call.value(0), (node) => node.pattern ?? node.name],
        [call.value(1, { looksThroughAwait: true }), (node) => node.value],
        [call.value(2, { atomsAre: 'is' }), itself],
      ]),
  },
  kindSelectorFor(RUST_GRAMMAR, KINDS, [
    ...FUNCTION_TYPES,
    ...VARIABLE_TYPES,
    'struct_item',
    'enum_item',
    'impl_item',
    'mod_item',
    'trait_item',
    'type_item',
    'use_declaration',
    'field_declaration',
  ]),
  {
    name: 'struct',
    operands: ['name'],
    summary: 'the declaration of a struct',
    compile: (call) => namedItem(call, 'struct_item', 'struct'),
  },
  {
    name: 'mod',
    operands: ['name'],
    summary: 'a mod item',
    compile: (call) => namedItem(call, 'mod_item', 'mod'),
  },
  {
    name: 'enum',
    operands: ['name', 'variant'],
    summary: 'the declaration of an enum, or a path such as Color::Red',
    compile: compileEnum,
  },
  {
    name: 'impl',
    operands: ['type', 'trait'],
    summary: 'an impl block',
    compile: (call) =>
      nodeMatcher(
        ['impl_item'],
        [
          [call.value(0, { testsLastName: true }), (node) => node.of_type],
          [call.value(1, { testsLastName: true }), (node) => node.trait],
        ],
        needWord('impl'),
      ),
  },
  {
    name: 'if',
    operands: ['test', 'then', 'else'],
    summary: 'an if; test passes when the condition or any part of it does',
    compile: (call) =>
      nodeMatcher(
        ['if_expression'],
        [
          [compileCondition(call), (node) => node.condition],
          anyPart(call, 1, (node) => layersOfBranch(rust(node).consequence)),
          anyPart(call, 2, (node) => layersOfBranch(rust(node).alternative?.children[0])),
        ],
      ),
  },
  {
    name: 'return',
    operands: ['value'],
    summary: 'a return',
    compile: (call) =>
      nodeMatcher(
        ['return_expression'],
        [[call.value(0), (node) => node.children[0]]],
        needWord('return'),
      ),
  },
];

function layersOfBranch(branch: RustNode | undefined): (Node | undefined)[] {
  return layersOfStatements(RUST_GRAMMAR, branch, branch?.type === 'block' ? branch.children : []);
}

function namedItem(call: FormCall, type: 'struct_item' | 'mod_item', keyword: string): Matcher {
  return nodeMatcher([type], [[call.text(0, NAME_READER), (node) => node.name]], needWord(keyword));
}

function compileFunction(call: FormCall): Matcher {
  const name = call.text(0, NAME_READER);
  // The name of a closure, as in `let f = || 1`, lies outside it.
  const anywhere = name === ANYTHING ? name : { ...name, need: elsewhere(name.need) };
  const nameOfClosure = (closure: Node, file: SourceFile): Node | undefined => {
    const parent = file.parent(closure);
    return parent?.type === 'let_declaration' && isRustName(parent.pattern)
      ? parent.pattern
      : undefined;
  };
  return nodeMatcher(FUNCTION_TYPES, [
    [anywhere, (node, { file }) => node.name ?? nameOfClosure(node, file)],
    [call.value(1, { list: RUST_ARGUMENTS }), itself],
    [call.value(2, { atomsAre: 'is' }), itself],
  ]);
}

function compileEnum(call: FormCall): Matcher {
  const name = call.text(0, NAME_READER);
  const variantsOf = (node: Node): (Node | undefined)[] =>
    isPath(node) ? [rust(node).name] : childrenIn(rust(node).body).map((variant) => variant.name);
  const operand = call.trackedValue(1, { reader: NAME_READER });
  const someVariant: Matcher = {
    need: operand.need,
    match: (node, state, next) => tryParts(variantsOf(node), operand, state, next),
  };
  const spellsVariant = textOfAtom(call.operand(1)) !== undefined;

  // Without types, only its spelling tells `Color::Red` from `Color::new` and `Color::MAX`.
  const mayBeVariant = (path: RustNode): boolean => {
    const variant = path.name?.text ?? '';
    const isConstant = variant.length > 1 && variant === variant.toUpperCase();
    const owner = path.path && lastNameOf(path.path.of_type ?? path.path);
    return (
      isCapitalised(owner?.text ?? '') && isCapitalised(variant) && (spellsVariant || !isConstant)
    );
  };
  const matcher = nodeMatcher(
    ['enum_item', 'scoped_identifier', 'scoped_type_identifier'],
    [
      [
        name === ANYTHING ? name : { ...name, need: elsewhere(name.need) },
        (node, { file }) => nameOfEnum(node, file),
      ],
      [someVariant, itself],
    ],
  );
  return where(matcher, (node) => !isPath(node) || mayBeVariant(rust(node)));
}

/** In an `impl Color`, the `Self` of `Self::Red` is `Color`. */
function nameOfEnum(node: RustNode, file: SourceFile): Node | undefined {
  if (!node.path) {
    return node.name;
  }
  const impl =
    node.path.text === 'Self' ? file.ancestor(node, ({ type }) => type === 'impl_item') : undefined;
  const type = (impl && rust(impl).of_type) ?? node.path;
  return lastNameOf(type.of_type ?? type);
}
