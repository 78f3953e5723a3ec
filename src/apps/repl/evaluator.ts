// Evaluates one input after another. It runs in the worker, and gives plain data for the main thread to print.
import type { RewriteOptions } from '../../core/edit/rewrite';
import { Query } from '../../core/query/query';
import { expand, macrosFor } from '../../core/query/read/expand';
import { type MacroFile, Macros } from '../../core/query/read/macros';
import {
  excerpt,
  isStackOverflow,
  messageOf,
  type NamedText,
  SyngError,
} from '../../core/text/error';
import type { Project, Spot } from '../../project/refactor/project';
import { javascript } from '../../project/workspace/languages';
import type { Problem } from '../../project/workspace/problem';
import { loadMacros } from '../../project/workspace/syng-files';
import { FileCache, type FileCacheOptions } from './file-cache';
import { bySource, spotsAt } from './locations';
import { replaceAll, spotsMatching } from './matching';
import { type ReplResult, Results } from './results';
import { type Evaluation, takeStep } from './steps';
import { type Chain, type ChainStart, readStatement, type ReplStatement } from './syntax';
import type { CommandName } from './vocabulary';

export interface EvaluatorOptions extends FileCacheOptions {
  readonly macroFiles: readonly MacroFile[];
  readonly rewrite: RewriteOptions;
}

/** One spot, ready to print. */
export interface Row {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** For `show`, its source line and a line of carets. For `select`, the first line of its code. */
  readonly text: string;
}

export type ReplOutput =
  | { readonly kind: 'show' | 'select'; readonly rows: readonly Row[] }
  | Extract<ReplResult, { kind: 'count' | 'preview' }>;

export interface Reply {
  readonly command?: CommandName | undefined;
  readonly output?: ReplOutput | undefined;
  readonly remarks: readonly (readonly ['error' | 'refused' | 'warning', Problem])[];
  /** The message of an error that ended the input. */
  readonly error?: string | undefined;
  /** The input tried to edit and failed, so an earlier preview no longer stands. */
  readonly dropsPreview: boolean;
  /** For the prompt and for completion. */
  readonly known: {
    readonly count: number;
    readonly names: readonly string[];
    readonly macros: readonly string[];
  };
}

const MAX_SELECTED_TEXT = 400;
/** Read from the text, since an input that failed may not have parsed. */
const MEANS_TO_EDIT = /(\.|->)\s*(replace|rename)\b|\(:replace/;

export class Evaluator {
  private results = new Results();
  private macros: Macros;
  private readonly workspace: FileCache;
  private isLoaded = false;

  constructor(private readonly options: EvaluatorOptions) {
    this.workspace = new FileCache(options);
    this.macros = macrosFor({ macroFiles: options.macroFiles, loadMacros });
  }

  /** An input that fails changes no result. */
  run(input: NamedText): Reply {
    const remarks = new Map<string, Reply['remarks'][number]>();
    const report = (label: 'error' | 'refused' | 'warning', problem: Problem): void =>
      void remarks.set(JSON.stringify(problem), [label, problem]);
    let statement: ReplStatement = {};
    let outcome: Pick<Reply, 'output' | 'error'>;
    try {
      statement = readStatement(input);
      const project = this.workspace.snapshot((problem) => report('error', problem));
      outcome = { output: this.execute(statement, input, this.contextFor(input, project, report)) };
    } catch (error) {
      const reason = isStackOverflow(error)
        ? 'the input or the code is nested too deeply.'
        : messageOf(error);
      const isPlaced = error instanceof SyngError && error.file !== undefined;
      const start = Math.max(0, input.text.search(/\S/));
      outcome = {
        error: isPlaced
          ? reason
          : new SyngError(reason, { source: input, start, end: input.text.length }).message,
      };
    }
    const { numbered, named } = this.results;
    return {
      ...outcome,
      command: statement.command,
      remarks: [...remarks.values()],
      dropsPreview: outcome.error !== undefined && MEANS_TO_EDIT.test(input.text),
      known: {
        count: numbered.length,
        names: [...named.keys()],
        macros: [...this.macros.defined.keys()],
      },
    };
  }

  private execute(
    { command, definitionsEnd, assigns, verb, expression }: ReplStatement,
    input: NamedText,
    context: Evaluation,
  ): ReplOutput | undefined {
    if (command === 'clear') {
      this.results = new Results();
    }
    if (definitionsEnd !== undefined) {
      this.define({ ...input, text: input.text.slice(0, definitionsEnd) });
    }
    if (!expression) {
      return undefined;
    }
    const result = context.evaluate(expression);
    const output =
      assigns !== undefined && !verb && result.kind !== 'preview'
        ? undefined
        : outputOf(result, verb, context);
    this.results.numbered.push(result);
    if (assigns !== undefined) {
      this.results.named.set(assigns, result);
    }
    return output;
  }

  /** A macro that is defined again replaces the old one. */
  private define(source: NamedText): void {
    const macros = new Macros(loadMacros);
    macros.read(source);
    for (const [name, macro] of this.macros.defined) {
      if (!macros.defined.has(name)) {
        macros.defined.set(name, macro);
      }
    }
    macros.checkCycles();
    this.macros = macros;
  }

  private contextFor(input: NamedText, project: Project, report: Evaluation['report']): Evaluation {
    const context: Evaluation = {
      project,
      report,
      options: this.options.rewrite,
      expand: (query) => expand(javascript, query, input, this.macros),
      evaluate: ({ start, steps }: Chain) =>
        steps.reduce((result, step) => takeStep(result, step, context), this.begin(start, context)),
    };
    return context;
  }

  private begin(start: ChainStart, { project, expand: expanded }: Evaluation): ReplResult {
    if (start.kind === 'result') {
      return this.results.get(start.name, start.place);
    }
    if (start.kind === 'location') {
      return { kind: 'set', spots: spotsAt(start, project) };
    }
    const query = new Query(javascript, expanded(start.value));
    const spots = project.gather(project.sources(), (source) => spotsMatching(query, source));
    if (!this.isLoaded) {
      this.workspace.preload(project.sources());
    }
    this.isLoaded = true;
    return { kind: 'set', spots, found: query.form };
  }
}

function outputOf(
  result: ReplResult,
  verb: ReplStatement['verb'],
  { project, options, report }: Evaluation,
): ReplOutput {
  if (result.kind !== 'set') {
    return result;
  }
  const { spots, found, passed } = result;
  const stale = [...bySource(spots).keys()].filter(
    ({ path, text }) => project.open(path)?.text !== text,
  );
  for (const { path: file } of stale) {
    report('warning', { file, message: 'it has changed, and is shown as it was' });
  }
  // A query with a `:replace` in it is a rewrite already.
  if (
    !verb &&
    found &&
    !passed &&
    stale.length === 0 &&
    new Query(javascript, found).replaceClauses.length > 0
  ) {
    return {
      kind: 'preview',
      changes: replaceAll(result, undefined, found.place, options, project),
      left: [],
    };
  }
  return { kind: verb ?? 'show', rows: spots.map((spot) => rowOf(spot, verb ?? 'show')) };
}

function rowOf({ source, start, end }: Spot, verb: 'show' | 'select'): Row {
  const lines = source.lines();
  const { line, column } = lines.position(start);
  const last = Math.min(end, lines.rangeOf(line).end, start + MAX_SELECTED_TEXT);
  const text =
    verb === 'show'
      ? excerpt({ source: { name: source.path, text: source.text }, start, end }, lines)
      : source.text.slice(start, last) + (last < end ? ' …' : '');
  return { file: source.path, line, column, text };
}
