// `--at`: whether a query matches at one place of a file and, if not, which operand fails there.
import type { Form } from '../../core/query/forms';
import { Query } from '../../core/query/query';
import { searchDocument, type Span, spanOf } from '../../core/query/searching/found';
import { excerpt, SyngError } from '../../core/text/error';
import type { Range } from '../../core/text/range';
import type { Document } from '../../core/tree/document';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { nameAlone } from '../../languages/javascript/syntax/names';
import { walk } from '../../languages/javascript/syntax/walk';
import type { CreateTask, Job } from '../../project/runner/job';
import { javascript } from '../../project/workspace/languages';
import { reasonFor } from './reasons';
import { culpritOf, progressOf, Tracer } from './trace';

export interface AtSpec {
  readonly form: Form;
  readonly line: number;
  /** With none, the likeliest node that starts on the line. */
  readonly column: number | undefined;
}

/** Some code, with its line and carets ready to print. */
export interface ShownCode extends Span {
  readonly excerpt: string;
}

export interface Explanation {
  readonly code: ShownCode;
  /** Missing for a match. `on` is the part of the code that the operand was tried on. */
  readonly failure?: { readonly operand: Form; readonly on: ShownCode; readonly reason: string };
}

export const atJob = (spec: AtSpec): Job<AtSpec, Explanation> => ({
  module: { path: __filename },
  spec,
});

export const createTask: CreateTask<AtSpec, Explanation> = (spec) => ({
  run: ({ document }) => verdictAt(spec, document),
});

function areaOf({ line, column }: AtSpec, document: Document): Range {
  const lines = document.lines();
  if (line > lines.count) {
    throw new SyngError(`it has no line ${line}`);
  }
  const { start, end } = lines.rangeOf(line);
  if (column === undefined) {
    return { start, end };
  }
  if (column > end - start + 1) {
    throw new SyngError(`line ${line} has no column ${column}`);
  }
  return { start: start + column - 1, end: start + column };
}

function verdictAt(spec: AtSpec, document: Document): Explanation {
  const whole = areaOf(spec, document);
  const script = document
    .scripts()
    .find(({ offset, text }) => whole.end >= offset && whole.start <= offset + text.length);
  if (!script) {
    throw new SyngError('there is no script at that place');
  }
  const { offset } = script;
  const area = { start: whole.start - offset, end: whole.end - offset };
  const show = ({ start, end }: Range): ShownCode => ({
    ...spanOf({ start, end }, document, offset),
    excerpt: excerpt({
      source: { name: document.path, text: document.text },
      start: start + offset,
      end: end + offset,
    }),
  });
  const startsHere = ({ start }: Range): boolean => area.start <= start && start < area.end;
  const file = script.file();
  const query = new Query(javascript, spec.form);
  const matches = searchDocument(query, document).flatMap((found) =>
    found.script === script ? [found.match.node] : [],
  );
  const exact =
    matches.find(startsHere) ?? matches.find((node) => node.type === 'Text' && covers(node, area));
  if (exact) {
    return { code: show(exact) };
  }

  const nodes = nodesAt(area, file);
  const fitting = nodes.filter(({ type }) => query.matcher.types?.has(type) ?? true);
  const choices = [
    fitting.filter(startsHere),
    fitting.slice(-1),
    nodes.filter(startsHere),
    nodes.slice(-1),
  ];
  const tracer = new Tracer(spec.form);
  const attempts = (choices.find((some) => some.length > 0) ?? [file.program]).map((node) =>
    tracer.run(node, file),
  );
  const passing = query.soughtText ? undefined : attempts.find(({ hasPassed }) => hasPassed);
  if (passing) {
    return { code: show(passing.node) };
  }
  const best = attempts.reduce((most, attempt) =>
    progressOf(attempt) > progressOf(most) ? attempt : most,
  );
  const culprit = culpritOf(best);
  const on = culprit.node.type === 'Absent' ? best.node : culprit.node;
  const failure = { operand: culprit.form, on: show(on), reason: reasonFor(culprit) };
  return { code: show(best.node), failure };
}

const covers = (node: Range, area: Range): boolean =>
  node.start < area.end && area.start < node.end;

/** Outer before inner. */
function nodesAt(area: Range, file: SourceFile): Node[] {
  const found: Node[] = [];
  walk(file.program, (node, parent) => {
    if (parent && covers(node, area) && node.type !== 'ChainExpression') {
      found.push(nameAlone(node, file));
    }
    return node.type !== 'JSXClosingElement';
  });
  return [...found, ...file.comments.filter((comment) => covers(comment, area))];
}
