// Python's trees have the names of its own `ast` module. They differ where an edit needs them to:
// every name is a node, and what is one list in the text is one list here.
import type { Punctuated } from '../../../core/grammar/syntax/extents';
import { ShapeByType } from '../../../core/grammar/syntax/shape';
import type { StringPart } from '../../../core/grammar/syntax/strings';
import type { Range } from '../../../core/text/range';
import type { Node } from '../../../core/tree/nodes';
import type { TreeShape } from '../../../core/tree/shape';

/** The children of each type of node, in source order. */
const CHILDREN = {
  Module: { body: 'list' },
  FunctionDef: {
    decorator_list: 'list',
    name: 'one',
    type_params: 'list',
    parameters: 'list',
    returns: 'maybe',
    body: 'list',
  },
  AsyncFunctionDef: {
    decorator_list: 'list',
    name: 'one',
    type_params: 'list',
    parameters: 'list',
    returns: 'maybe',
    body: 'list',
  },
  ClassDef: {
    decorator_list: 'list',
    name: 'one',
    type_params: 'list',
    call_args: 'list',
    body: 'list',
  },
  Return: { value: 'maybe' },
  Delete: { targets: 'list' },
  Assign: { targets: 'list', value: 'one' },
  TypeAlias: { name: 'one', type_params: 'list', value: 'one' },
  AugAssign: { target: 'one', value: 'one' },
  AnnAssign: { target: 'one', annotation: 'one', value: 'maybe' },
  For: { target: 'one', iter: 'one', body: 'list', orelse: 'list' },
  AsyncFor: { target: 'one', iter: 'one', body: 'list', orelse: 'list' },
  While: { test: 'one', body: 'list', orelse: 'list' },
  If: { test: 'one', body: 'list', orelse: 'list' },
  With: { items: 'list', body: 'list' },
  AsyncWith: { items: 'list', body: 'list' },
  Match: { subject: 'one', cases: 'list' },
  Raise: { exc: 'maybe', cause: 'maybe' },
  Try: { body: 'list', handlers: 'list', orelse: 'list', finalbody: 'list' },
  TryStar: { body: 'list', handlers: 'list', orelse: 'list', finalbody: 'list' },
  Assert: { test: 'one', msg: 'maybe' },
  Import: { names: 'list' },
  ImportFrom: { module: 'one', names: 'list' },
  Global: { names: 'list' },
  Nonlocal: { names: 'list' },
  Expr: { value: 'one' },
  Pass: {},
  Break: {},
  Continue: {},

  BoolOp: { left: 'one', right: 'one' },
  NamedExpr: { target: 'one', value: 'one' },
  BinOp: { left: 'one', right: 'one' },
  UnaryOp: { operand: 'one' },
  Lambda: { parameters: 'list', body: 'one' },
  IfExp: { body: 'one', test: 'one', orelse: 'one' },
  Dict: { entries: 'list' },
  Set: { elts: 'list' },
  ListComp: { elt: 'one', generators: 'list' },
  SetComp: { elt: 'one', generators: 'list' },
  DictComp: { key: 'one', value: 'one', generators: 'list' },
  GeneratorExp: { elt: 'one', generators: 'list' },
  Await: { value: 'one' },
  Yield: { value: 'maybe' },
  YieldFrom: { value: 'one' },
  Compare: { left: 'one', comparators: 'list' },
  Call: { func: 'one', call_args: 'list' },
  JoinedStr: { values: 'list' },
  TemplateStr: { values: 'list' },
  FormattedValue: { value: 'one', format_spec: 'list' },
  Constant: {},
  Attribute: { value: 'one', attr: 'one' },
  Subscript: { value: 'one', slice: 'one' },
  Starred: { value: 'one' },
  Name: {},
  List: { elts: 'list' },
  Tuple: { elts: 'list' },
  Slice: { lower: 'maybe', upper: 'maybe', step: 'maybe' },

  comprehension: { target: 'one', iter: 'one', ifs: 'list' },
  ExceptHandler: { caught: 'maybe', name: 'maybe', body: 'list' },
  /** A parameter, or one of the markers `*` and `/`. */
  arg: { arg: 'maybe', annotation: 'maybe', default: 'maybe' },
  /** Without `arg`, it is `**value`. */
  keyword: { arg: 'maybe', value: 'one' },
  alias: { name: 'one', asname: 'maybe' },
  withitem: { context_expr: 'one', optional_vars: 'maybe' },
  match_case: { pattern: 'one', guard: 'maybe', body: 'list' },
  MatchValue: { value: 'one' },
  MatchSingleton: { value: 'one' },
  MatchSequence: { patterns: 'list' },
  MatchMapping: { entries: 'list' },
  MatchClass: { cls: 'one', patterns: 'list' },
  MatchStar: { name: 'one' },
  MatchAs: { pattern: 'maybe', name: 'one' },
  MatchOr: { patterns: 'list' },
  TypeVar: { name: 'one', bound: 'maybe', default_value: 'maybe' },
  ParamSpec: { name: 'one', bound: 'maybe', default_value: 'maybe' },
  TypeVarTuple: { name: 'one', bound: 'maybe', default_value: 'maybe' },

  // `ast` has no node for these.
  decorator: { value: 'one' },
  /** One `key: value` of a dictionary. Without `key`, it is `**value`. */
  entry: { key: 'maybe', value: 'one' },
  /** A name that is a plain string in `ast`, such as that of an attribute or a function. */
  PlainName: {},
  ModuleName: { parts: 'list' },
} as const;

export type PythonType = keyof typeof CHILDREN;

interface ChildTypes {
  readonly one: Node;
  readonly maybe: Node | undefined;
  readonly list: readonly Node[];
}

type ChildrenOf<T extends PythonType> = {
  readonly [Key in keyof (typeof CHILDREN)[T]]: ChildTypes[(typeof CHILDREN)[T][Key] &
    keyof ChildTypes];
};

export type ConstantKind = 'str' | 'bytes' | 'int' | 'float' | 'complex' | 'keyword';

export interface Quotes {
  readonly stringParts?: readonly StringPart[];
  /** Each of the literals that stand side by side, with its prefix and its quotes. */
  readonly literals?: readonly Range[];
}

interface Operation {
  /** As it is written, such as `+`. Those of a chain of comparisons are joined by commas. */
  readonly operator: string;
  /** As `ast` calls it, such as `Add`. */
  readonly op: string;
}

/** What some nodes have besides their children. */
interface Details {
  readonly Name: { readonly id: string };
  readonly PlainName: { readonly id: string };
  readonly ModuleName: { readonly dotted: string };
  /** `value` is a string's value, a number in decimals, or a keyword such as `None`. */
  readonly Constant: Quotes & { readonly kind: ConstantKind; readonly value: string };
  /** `text` is its value, with `{}` for each interpolation. */
  readonly JoinedStr: Quotes & { readonly text: string };
  readonly TemplateStr: Quotes & { readonly text: string };
  /** `format` is the `=`, the conversion and the format, with `{}` for each interpolation in it. */
  readonly FormattedValue: { readonly format: string };
  readonly BoolOp: Operation;
  readonly BinOp: Operation;
  readonly UnaryOp: Operation;
  readonly Compare: Operation;
  readonly AugAssign: Operation;
  readonly arg: { readonly marker: string };
  readonly comprehension: { readonly is_async: boolean };
}

export type PythonNodeOf<T extends PythonType> = T extends unknown
  ? Range &
      Punctuated & { readonly type: T } & ChildrenOf<T> &
      (T extends keyof Details ? Details[T] : unknown)
  : never;

export type PythonNode = PythonNodeOf<PythonType>;

declare module '../../../core/tree/nodes' {
  interface NodesByLanguage {
    readonly python: PythonNode;
  }
}

/** Each type, with its fields and whether each is a list. */
export const PYTHON_CHILDREN: Readonly<Record<string, Readonly<Record<string, keyof ChildTypes>>>> =
  CHILDREN;

const KEYS_BY_TYPE: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(CHILDREN).map(([type, children]) => [type, Object.keys(children)]),
);

export const PYTHON_SHAPE: TreeShape = new ShapeByType(() => KEYS_BY_TYPE);
