// `--at`: whether a query matches at one place of a file and, if not, which operand fails there.
import type { Form } from '../../core/query/forms';
import type { QueryLanguage } from '../../core/query/language';
import { Query } from '../../core/query/query';
import { searchDocument } from '../../core/query/searching/documents';
import { type Span, spanOf } from '../../core/query/searching/found';
import { excerpt, SyngError } from '../../core/text/error';
import { overlaps, type Range } from '../../core/text/range';
import type { Document, Script } from '../../core/tree/document';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import type { CreateTask, Job } from '../../project/runner/job';
import { checkLanguage, languageNamed } from '../../project/workspace/languages';
import { reasonFor } from './reasons';
import { culpritOf, progressOf, Tracer } from './trace';

export interface AtSpec {
  /** The name of the query's language. */
  readonly language: string;
  readonly form: Form;
  readonly line: number;
  /** Without a column, the likeliest node that starts on the line is meant. */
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
  language: languageNamed(spec.language),
  run: ({ document }) => explainAt(spec, document),
});

/** The line, or the one character at the column. */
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

function explainAt(spec: AtSpec, document: Document): Explanation {
  const language = languageNamed(spec.language);
  checkLanguage(document, language);
  const asked = areaOf(spec, document);
  const script = scriptAt(asked, document);
  const { offset } = script;
  const area = { start: asked.start - offset, end: asked.end - offset };
  const show = (range: Range): ShownCode => shownCode(range, offset, document);
  const file = script.file();
  const query = new Query(language, spec.form);

  const inScript = searchDocument(query, document).filter((found) => found.script === script);
  const matched = matchAt(
    area,
    inScript.map(({ match }) => match.node),
  );
  if (matched) {
    return { code: show(matched) };
  }

  const tracer = new Tracer(language, spec.form);
  const attempts = candidatesAt(area, file, query).map((node) => tracer.run(node, file));
  const passing = query.soughtText ? undefined : attempts.find(({ hasPassed }) => hasPassed);
  if (passing) {
    return { code: show(passing.node) };
  }

  const best = attempts.reduce((most, attempt) =>
    progressOf(attempt) > progressOf(most) ? attempt : most,
  );
  const culprit = culpritOf(best);
  const on = culprit.node.type === 'Absent' ? best.node : culprit.node;
  const failure = { operand: culprit.form, on: show(on), reason: reasonFor(culprit, language) };
  return { code: show(best.node), failure };
}

function scriptAt({ start, end }: Range, document: Document): Script {
  const scripts = document.scripts();
  const script = scripts.find(({ offset, text }) => end >= offset && start <= offset + text.length);
  if (!script) {
    throw new SyngError('there is no script at that place');
  }
  return script;
}

/** The range counts from the start of its script, which lies at `offset` in the document. */
function shownCode({ start, end }: Range, offset: number, document: Document): ShownCode {
  const source = { name: document.path, text: document.text };
  return {
    ...spanOf({ start, end }, document, offset),
    excerpt: excerpt({ source, start: start + offset, end: end + offset }),
  };
}

function startsIn(area: Range, { start }: Range): boolean {
  return area.start <= start && start < area.end;
}

/** A node has to start in the area. A stretch of text only has to reach into it. */
function matchAt(area: Range, matches: readonly Node[]): Node | undefined {
  return (
    matches.find((node) => startsIn(area, node)) ??
    matches.find((node) => node.type === 'Text' && overlaps(node, area))
  );
}

/** The nodes that the user most likely meant: of a type that the query can match, if any is. */
function candidatesAt(area: Range, file: SourceFile, query: Query): Node[] {
  const nodes = nodesAt(area, file, query.language);
  const ofRightType = nodes.filter(({ type }) => query.matcher.types?.has(type) ?? true);
  for (const group of [ofRightType, nodes]) {
    const startingHere = group.filter((node) => startsIn(area, node));
    if (startingHere.length > 0) {
      return startingHere;
    }
    const innermost = group.at(-1);
    if (innermost) {
      return [innermost];
    }
  }
  return [file.program];
}

/** The nodes that reach into the area, outer before inner, and then the comments. */
function nodesAt(area: Range, file: SourceFile, language: QueryLanguage): Node[] {
  const found: Node[] = [];
  file.shape.walk(file.program, (node, parent) => {
    if (parent && overlaps(node, area) && !file.shape.isWrapper(node)) {
      found.push(language.nameAlone(node, file));
    }
    return node.type !== language.closingTagType;
  });
  return [...found, ...file.comments.filter((comment) => overlaps(comment, area))];
}
