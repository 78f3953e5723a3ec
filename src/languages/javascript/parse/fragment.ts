// Snippets and templates are pieces of code. Each is read inside a wrapper that gives it a place.
import type { Range } from '../../../core/text/range';
import { field, isNode, type Node } from '../../../core/tree/nodes';
import type { Fault } from '../../../core/tree/parse-result';
import { SourceFile } from '../../../core/tree/source-file';
import type { Dialect } from '../syntax/dialect';
import { JavaScriptFile } from '../syntax/file';
import { parseAs } from './parse';

const IN_FUNCTION = 'async function*_(){';

/** The text before and after, and the path from the program to what was read. `\n` ends a trailing comment. */
const WRAPPERS = {
  expression: [`${IN_FUNCTION}(`, '\n)}', 'body.0.body.body.0.expression'],
  elements: [`${IN_FUNCTION}[`, '\n]}', 'body.0.body.body.0.expression.elements'],
  statements: [`${IN_FUNCTION}0;`, '\n}', 'body.0.body.body'],
  module: ['0;', '\n', 'body'],
  properties: [`${IN_FUNCTION}({`, '\n})}', 'body.0.body.body.0.expression.properties'],
  patternProperties: [
    `${IN_FUNCTION}({`,
    '\n}=0)}',
    'body.0.body.body.0.expression.left.properties',
  ],
  parameters: ['class _{constructor(', '\n){}}', 'body.0.body.body.0.value.params'],
  members: ['abstract class _ extends _{', '\n}', 'body.0.body.body'],
  attributes: [
    `${IN_FUNCTION}<_ `,
    '\n/>}',
    'body.0.body.body.0.expression.openingElement.attributes',
  ],
  children: [`${IN_FUNCTION}<_>`, '</_>}', 'body.0.body.body.0.expression.children'],
  tagName: ['<', '\n/>', 'body.0.expression.openingElement.name'],
  key: ['class _{static ', '\n(){}}', 'body.0.body.body.0.key'],
  specifiers: ['import{', '\n}from""', 'body.0.specifiers'],
  exportSpecifiers: ['export{', '\n}from""', 'body.0.specifiers'],
  declarators: [`${IN_FUNCTION}var `, '\n;}', 'body.0.body.body.0.declarations'],
  cases: [`${IN_FUNCTION}switch(0){`, '\n}}', 'body.0.body.body.0.cases'],
  catchClause: [`${IN_FUNCTION}try{}`, '\n}', 'body.0.body.body.0.handler'],
  decorators: ['', '\nclass _{}', 'body.0.decorators'],
  type: ['let _:', '\n;', 'body.0.declarations.0.id.typeAnnotation.typeAnnotation'],
  annotation: ['let _', '\n;', 'body.0.declarations.0.id.typeAnnotation'],
  typeArguments: ['_', '\n()', 'body.0.expression.typeArguments'],
  typeMembers: ['interface _{', '\n}', 'body.0.body.body'],
  enumMembers: ['enum _{', '\n}', 'body.0.body.members'],
} as const satisfies Record<string, readonly [string, string, string]>;

export type FragmentKind = keyof typeof WRAPPERS;
export const FRAGMENT_KINDS = Object.keys(WRAPPERS) as readonly FragmentKind[];

export interface Fragment {
  readonly kind: FragmentKind;
  /** The wrapper with the code in it; every offset here refers to this text. */
  readonly file: SourceFile;
  readonly range: Range;
  readonly nodes: readonly Node[];
}

/** Faults that come from the wrapper being no real place, and say nothing of the code. */
const OUT_OF_PLACE =
  /abstract|\bsuper\b|new\.target|import\.meta|private (name|field)|illegal (break|continue)|missing (an )?init|must be initiali[sz]ed|in (a )?module|accessibility/i;

/** A fault's offsets count from the start of `code`. */
export function parseFragment(
  code: string,
  context: FragmentKind,
  dialect: Dialect,
): Fragment | Fault {
  const [opening, after, path] = WRAPPERS[context];
  const before =
    dialect.syntax === 'js' || dialect.syntax === 'flow'
      ? opening.replace('abstract ', '')
      : opening;
  const text = before + code + after;
  const range = { start: before.length, end: before.length + code.length };
  const reading: Dialect = {
    ...dialect,
    syntax: dialect.syntax === 'dts' ? 'ts' : dialect.syntax,
    sourceType: context === 'module' ? 'module' : 'unambiguous',
  };
  const { program, comments, faults } = parseAs(text, reading, 'syntax');
  const fault = faults.find(({ message }) => !program || !OUT_OF_PLACE.test(message));
  if (fault || !program) {
    const offsets = (fault?.offsets ?? []).map((offset) =>
      Math.max(0, Math.min(offset - range.start, code.length)),
    );
    return { message: fault?.message ?? 'it does not parse', offsets };
  }
  const nodes = follow(program, path, context === 'statements' || context === 'module' ? 1 : 0);
  const file = new JavaScriptFile('', text, program, comments, reading);
  // Code such as `a) + (b` parses only by breaking out of its wrapper.
  if (!nodes || !fillsRange(nodes, range, file)) {
    return { message: 'its brackets do not pair up', offsets: [0] };
  }
  return { kind: context, file, range, nodes };
}

export function isFragment<T extends Fragment>(result: T | Fault): result is T {
  return 'nodes' in result;
}

function follow(program: Node, path: string, skipped: number): Node[] | undefined {
  let value: unknown = program;
  for (const key of path.split('.')) {
    value = value && field(value as Node, key);
  }
  const nodes = Array.isArray(value) ? (value as unknown[]).slice(skipped) : [value];
  return nodes.every(isNode) ? nodes : undefined;
}

function fillsRange(nodes: readonly Node[], range: Range, file: SourceFile): boolean {
  const isPunctuation = (from: number, to: number): boolean => {
    let at = file.tokenAfter(from);
    while (at < to && '(),'.includes(file.text.charAt(at))) {
      at = file.tokenAfter(at + 1);
    }
    return from <= to && at >= to;
  };
  return (
    isPunctuation(range.start, nodes[0]?.start ?? range.end) &&
    isPunctuation(nodes.at(-1)?.end ?? range.end, range.end)
  );
}

/** What to say of code that parses in no context, given its faults as an expression and as statements. */
export function explainFaults(
  faults: readonly Fault[],
  code: string,
): { reason: string; offset: number } {
  const offsetOf = ({ offsets }: Fault): number => offsets[0] ?? 0;
  const furthest = faults.reduce((best, fault) =>
    offsetOf(fault) >= offsetOf(best) ? fault : best,
  );
  const offset = offsetOf(furthest);
  const endsEarly = offset >= code.trimEnd().length;
  return {
    reason: endsEarly
      ? 'it ends too early. Is a bracket left open?'
      : `${furthest.message.replace(/\.$/, '')}.`,
    offset,
  };
}
