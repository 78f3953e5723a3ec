// Python's selectors for statements and definitions.
import {
  kindSelectorFor,
  layersOfStatements,
  nameReaderOf,
} from '../../../core/grammar/selectors/common';
import { plainList } from '../../../core/grammar/syntax/grammar';
import { needWord } from '../../../core/grammar/syntax/strings';
import type { FormCall, FormDeclaration } from '../../../core/query/compile/declaration';
import {
  ANYTHING,
  itself,
  type Matcher,
  nodeMatcher,
  where,
} from '../../../core/query/match/matcher';
import { elsewhere } from '../../../core/query/match/needs';
import type { Kinds, KindTest } from '../../../core/query/selectors/kinds';
import { neighboursFrom } from '../../../core/query/selectors/neighbours';
import { anyPart, compileCondition } from '../../../core/query/selectors/operands';
import { childAt, type Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { PYTHON_GRAMMAR } from '../grammar';
import { namesBoundBy } from '../scopes/bindings';
import { isGenerator } from '../syntax/kinds';
import { PYTHON_ARGUMENTS, pythonListUnder } from './lists';

const NAME_READER = nameReaderOf(PYTHON_GRAMMAR);
const FUNCTION_TYPES = ['FunctionDef', 'AsyncFunctionDef', 'Lambda'] as const;

const KINDS: Kinds = new Map<string, KindTest>([
  ['async', (node) => node.type === 'AsyncFunctionDef'],
  ['lambda', (node) => node.type === 'Lambda'],
  ['method', (node, file) => node.type !== 'Lambda' && file.parent(node)?.type === 'ClassDef'],
  ['generator', isGenerator],
]);

export const PYTHON_STATEMENT_SELECTORS: readonly FormDeclaration[] = [
  {
    name: 'fun',
    operands: ['name', 'params', 'kind'],
    summary: 'a def or a lambda',
    compile: compileFunction,
  },
  kindSelectorFor(PYTHON_GRAMMAR, KINDS, FUNCTION_TYPES),
  {
    name: 'class',
    operands: ['name', 'base'],
    summary: 'a class; base passes if one of its bases does',
    compile: (call) =>
      nodeMatcher(
        ['ClassDef'],
        [
          [call.text(0, NAME_READER), (node) => node.name],
          anyPart(call, 1, (node) => pythonListUnder(node, 'bases').items),
        ],
        needWord('class'),
      ),
  },
  {
    name: 'decorator',
    operands: ['value'],
    summary: 'a decorator, with its @',
    compile: (call) => nodeMatcher(['decorator'], [[call.value(0), (node) => node.value]]),
  },
  {
    name: 'assign',
    operands: ['target', 'value'],
    summary: 'an assignment: =, += and the like, with an annotation, or :=',
    compile: compileAssignment,
  },
  {
    name: 'if',
    operands: ['test', 'then', 'else'],
    summary: 'an if or an elif; test passes when the condition or any part of it does',
    compile: (call) =>
      nodeMatcher(
        ['If'],
        [
          [compileCondition(call), (node) => node.test],
          anyPart(call, 1, (node) => layersOfBlock(node, 'body')),
          anyPart(call, 2, (node) => layersOfBlock(node, 'orelse')),
        ],
      ),
  },
  {
    name: 'return',
    operands: ['value'],
    summary: 'a return statement',
    compile: (call) =>
      nodeMatcher(['Return'], [[call.value(0), (node) => node.value]], needWord('return')),
  },
];

function compileFunction(call: FormCall): Matcher {
  const name = call.text(0, NAME_READER);
  // The name of a lambda lies outside it.
  const anywhere = name === ANYTHING ? name : { ...name, need: elsewhere(name.need) };
  return nodeMatcher(FUNCTION_TYPES, [
    [anywhere, (node, { file }) => (node.type === 'Lambda' ? nameOfLambda(node, file) : node.name)],
    [call.value(1, { list: PYTHON_ARGUMENTS }), itself],
    [call.value(2, { atomsAre: 'is' }), itself],
  ]);
}

/** The `f` of `f = lambda: 1`. */
function nameOfLambda(lambda: Node, file: SourceFile): Node | undefined {
  return namesBoundBy(file.parent(lambda) ?? lambda).find(({ value }) => value === lambda)?.name;
}

function compileAssignment(call: FormCall): Matcher {
  const targetsOf = (node: Node): readonly (Node | undefined)[] =>
    node.type === 'Assign' ? node.targets : [childAt(node, 'target')];
  const assignment = nodeMatcher(
    ['Assign', 'AugAssign', 'AnnAssign', 'NamedExpr'],
    [anyPart(call, 0, targetsOf), [call.value(1), (node) => node.value]],
  );
  return where(assignment, (node) => childAt(node, 'value') !== undefined);
}

/** A block has no node, so several statements are tested and captured as neighbours. */
function layersOfBlock(owner: Node, key: string): (Node | undefined)[] {
  const { items } = plainList(owner, key);
  const [first, second] = items;
  return layersOfStatements(
    PYTHON_GRAMMAR,
    first && second && neighboursFrom(first, items, owner),
    items,
  );
}
