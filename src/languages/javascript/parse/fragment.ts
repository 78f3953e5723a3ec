// A snippet or a template is seldom a whole program. It is parsed inside a wrapper of other code
// that gives it a place: `a: 1` is read as `({a: 1})` to get a property.
import type { Range } from '../../../core/text/range';
import { field, isNode, type Node } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import type { SourceFile } from '../../../core/tree/source-file';
import { type Dialect, isTypeScript } from '../syntax/dialect';
import { JavaScriptFile } from '../syntax/file';
import { parseAs } from './parse';

interface Wrapper {
  readonly before: string;
  /** Most start with a line break, which ends a `//` comment at the end of the code. */
  readonly after: string;
  /** The fields that lead from the program to the node or the list that was read. */
  readonly path: string;
  /** How many items at the start of that list are the wrapper's. */
  readonly ownItems?: number;
}

/** Inside this, `await`, `yield` and `return` are all allowed. */
const IN_FUNCTION = 'async function*_(){';
const FIRST_IN_FUNCTION = 'body.0.body.body.0';

/** The `0;` before statements keeps a string among them from being read as a directive. */
const WRAPPERS = {
  expression: { before: `${IN_FUNCTION}(`, after: '\n)}', path: `${FIRST_IN_FUNCTION}.expression` },
  elements: {
    before: `${IN_FUNCTION}[`,
    after: '\n]}',
    path: `${FIRST_IN_FUNCTION}.expression.elements`,
  },
  statements: { before: `${IN_FUNCTION}0;`, after: '\n}', path: 'body.0.body.body', ownItems: 1 },
  module: { before: '0;', after: '\n', path: 'body', ownItems: 1 },
  properties: {
    before: `${IN_FUNCTION}({`,
    after: '\n})}',
    path: `${FIRST_IN_FUNCTION}.expression.properties`,
  },
  patternProperties: {
    before: `${IN_FUNCTION}({`,
    after: '\n}=0)}',
    path: `${FIRST_IN_FUNCTION}.expression.left.properties`,
  },
  parameters: {
    before: 'class _{constructor(',
    after: '\n){}}',
    path: 'body.0.body.body.0.value.params',
  },
  members: { before: 'abstract class _ extends _{', after: '\n}', path: 'body.0.body.body' },
  attributes: {
    before: `${IN_FUNCTION}<_ `,
    after: '\n/>}',
    path: `${FIRST_IN_FUNCTION}.expression.openingElement.attributes`,
  },
  children: {
    before: `${IN_FUNCTION}<_>`,
    after: '</_>}',
    path: `${FIRST_IN_FUNCTION}.expression.children`,
  },
  tagName: { before: '<', after: '\n/>', path: 'body.0.expression.openingElement.name' },
  key: { before: 'class _{static ', after: '\n(){}}', path: 'body.0.body.body.0.key' },
  specifiers: { before: 'import{', after: '\n}from""', path: 'body.0.specifiers' },
  exportSpecifiers: { before: 'export{', after: '\n}from""', path: 'body.0.specifiers' },
  declarators: {
    before: `${IN_FUNCTION}var `,
    after: '\n;}',
    path: `${FIRST_IN_FUNCTION}.declarations`,
  },
  cases: { before: `${IN_FUNCTION}switch(0){`, after: '\n}}', path: `${FIRST_IN_FUNCTION}.cases` },
  catchClause: {
    before: `${IN_FUNCTION}try{}`,
    after: '\n}',
    path: `${FIRST_IN_FUNCTION}.handler`,
  },
  decorators: { before: '', after: '\nclass _{}', path: 'body.0.decorators' },
  type: {
    before: 'let _:',
    after: '\n;',
    path: 'body.0.declarations.0.id.typeAnnotation.typeAnnotation',
  },
  annotation: { before: 'let _', after: '\n;', path: 'body.0.declarations.0.id.typeAnnotation' },
  typeArguments: { before: '_', after: '\n()', path: 'body.0.expression.typeArguments' },
  types: { before: '_<', after: '\n>()', path: 'body.0.expression.typeArguments.params' },
  typeParameters: { before: 'class _<', after: '\n>{}', path: 'body.0.typeParameters.params' },
  typeMembers: { before: 'interface _{', after: '\n}', path: 'body.0.body.body' },
  enumMembers: { before: 'enum _{', after: '\n}', path: 'body.0.body.members' },
} satisfies Record<string, Wrapper>;

export type FragmentKind = keyof typeof WRAPPERS;
export const FRAGMENT_KINDS = Object.keys(WRAPPERS) as readonly FragmentKind[];

export interface Fragment {
  readonly kind: FragmentKind;
  /** The wrapper with the code in it. Every offset of a fragment is in this file. */
  readonly file: SourceFile;
  /** Where the code is. */
  readonly range: Range;
  readonly nodes: readonly Node[];
}

/** These faults arise because a wrapper is not the code's real place, so they are ignored. */
const OUT_OF_PLACE =
  /abstract|\bsuper\b|new\.target|import\.meta|private (name|field)|illegal (break|continue)|missing (an )?init|must be initiali[sz]ed|in (a )?module|accessibility/i;

/** A fault's offsets count from the start of `code`. */
export function parseFragment(
  code: string,
  kind: FragmentKind,
  dialect: Dialect,
): Fragment | Fault {
  const wrapper: Wrapper = WRAPPERS[kind];
  const before = isTypeScript(dialect.syntax)
    ? wrapper.before
    : wrapper.before.replace('abstract ', '');
  const text = before + code + wrapper.after;
  const range = { start: before.length, end: before.length + code.length };
  const wrapperDialect: Dialect = {
    ...dialect,
    syntax: dialect.syntax === 'dts' ? 'ts' : dialect.syntax,
    sourceType: kind === 'module' ? 'module' : 'unambiguous',
  };
  const { program, comments, faults } = parseAs(text, wrapperDialect, 'syntax');
  if (!program) {
    return faultWithin(range, faults[0] ?? { message: 'it does not parse', offsets: [] });
  }
  const fault = faults.find(({ message }) => !OUT_OF_PLACE.test(message));
  if (fault) {
    return faultWithin(range, fault);
  }
  const nodes = nodesInWrapper(program, wrapper);
  const file = new JavaScriptFile('', text, program, comments, wrapperDialect);
  // Code such as `a) + (b` parses only by breaking out of its wrapper.
  if (!nodes || !fillsRange(nodes, range, file)) {
    return { message: 'its brackets do not pair up', offsets: [0] };
  }
  return { kind, file, range, nodes };
}

export function isFragment<T extends Fragment>(result: T | Fault): result is T {
  return 'nodes' in result;
}

/** The fault with its offsets counted from the start of `range`, and kept inside it. */
function faultWithin({ start, end }: Range, { message, offsets }: Fault): Fault {
  return {
    message,
    offsets: offsets.map((offset) => Math.max(start, Math.min(offset, end)) - start),
  };
}

function nodesInWrapper(program: Node, { path, ownItems = 0 }: Wrapper): Node[] | undefined {
  let value: unknown = program;
  for (const key of path.split('.')) {
    value = value && field(value as Node, key);
  }
  const nodes = Array.isArray(value) ? (value as unknown[]).slice(ownItems) : [value];
  return nodes.every(isNode) ? nodes : undefined;
}

/** Whether the nodes lie in the range, with only parentheses and commas before and after them. */
function fillsRange(nodes: readonly Node[], range: Range, file: SourceFile): boolean {
  const before = { start: range.start, end: nodes[0]?.start ?? range.end };
  const after = { start: nodes.at(-1)?.end ?? range.end, end: range.end };
  return isOnlyPunctuation(before, file) && isOnlyPunctuation(after, file);
}

function isOnlyPunctuation({ start, end }: Range, file: SourceFile): boolean {
  let at = file.tokenAfter(start);
  while (at < end && '(),'.includes(file.text.charAt(at))) {
    at = file.tokenAfter(at + 1);
  }
  return start <= end && at >= end;
}
