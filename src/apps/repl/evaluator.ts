// Evaluates one input after another, in the worker.
import type { RewriteOptions } from '../../core/edit/rewriter';
import type { Form } from '../../core/query/forms';
import { Query } from '../../core/query/query';
import { expand, macrosFor } from '../../core/query/read/expand';
import { type MacroFile, Macros } from '../../core/query/read/macros';
import { isStackOverflow, messageOf, type NamedText, SyngError } from '../../core/text/error';
import type { Project } from '../../project/refactor/project';
import type { Problem } from '../../project/workspace/problem';
import { loadMacros } from '../../project/workspace/syng-files';
import type { Evaluation } from './evaluation';
import { FileCache, type FileCacheOptions } from './file-cache';
import { spotsAt } from './locations';
import { spotsMatching } from './matching';
import { outputOf } from './output';
import type { RemarkLabel, ReplOutput, Reply } from './reply';
import { type ReplResult, Results, type SpotSet } from './results';
import { takeStep } from './steps';
import { type Chain, type ChainStart, readStatement, type ReplStatement } from './syntax';

export interface EvaluatorOptions extends FileCacheOptions {
  readonly macroFiles: readonly MacroFile[];
  readonly rewrite: RewriteOptions;
}

/** This is tested on the text, since an input that failed may not have parsed. */
const MEANS_TO_EDIT = /(\.|->)\s*(replace|rename)\b|\(:replace/;

export class Evaluator {
  private results = new Results();
  private macros: Macros;
  private readonly files: FileCache;
  private isLoaded = false;

  constructor(private readonly options: EvaluatorOptions) {
    this.files = new FileCache(options);
    this.macros = macrosFor({ macroFiles: options.macroFiles, loadMacros });
  }

  /** An input that fails changes no result. */
  run(input: NamedText): Reply {
    // A problem that several steps meet is reported once.
    const remarks = new Map<string, [RemarkLabel, Problem]>();
    const report = (label: RemarkLabel, problem: Problem): void => {
      remarks.set(JSON.stringify(problem), [label, problem]);
    };
    let statement: ReplStatement = {};
    let output: ReplOutput | undefined;
    let error: string | undefined;
    try {
      statement = readStatement(input);
      output = this.execute(statement, input, this.evaluationOf(input, report));
    } catch (thrown) {
      error = placedMessage(thrown, input);
    }
    return {
      command: statement.command,
      output,
      remarks: [...remarks.values()],
      error,
      dropsPreview: error !== undefined && MEANS_TO_EDIT.test(input.text),
      known: {
        count: this.results.numbered.length,
        names: [...this.results.named.keys()],
        macros: [...this.macros.defined.keys()],
      },
    };
  }

  private execute(
    { command, definitionsEnd, assigns, verb, chain }: ReplStatement,
    input: NamedText,
    evaluation: Evaluation,
  ): ReplOutput | undefined {
    if (command === 'clear') {
      this.results = new Results();
    }
    if (definitionsEnd !== undefined) {
      this.define({ ...input, text: input.text.slice(0, definitionsEnd) });
    }
    if (!chain) {
      return undefined;
    }
    const result = evaluation.evaluate(chain);
    const isOnlyNamed = assigns !== undefined && !verb && result.kind !== 'preview';
    const output = isOnlyNamed ? undefined : outputOf(result, verb, evaluation);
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
    for (const [name, table] of this.macros.tables) {
      if (!macros.tables.has(name)) {
        macros.tables.set(name, table);
      }
    }
    macros.checkCycles();
    this.macros = macros;
  }

  private evaluationOf(input: NamedText, report: Evaluation['report']): Evaluation {
    const evaluation: Evaluation = {
      project: this.files.snapshot((problem) => report('error', problem)),
      report,
      options: this.options.rewrite,
      expand: (query) => expand(evaluation.project.language, query, input, this.macros),
      evaluate: (chain) => this.evaluate(chain, evaluation),
    };
    return evaluation;
  }

  private evaluate({ start, steps }: Chain, evaluation: Evaluation): ReplResult {
    let result = this.begin(start, evaluation);
    for (const step of steps) {
      result = takeStep(result, step, evaluation);
    }
    return result;
  }

  private begin(start: ChainStart, evaluation: Evaluation): ReplResult {
    switch (start.kind) {
      case 'result':
        return this.results.get(start.name, start.place);
      case 'location':
        return { kind: 'set', spots: spotsAt(start, evaluation.project) };
      case 'query':
        return this.search(evaluation.expand(start.value), evaluation.project);
    }
  }

  private search(form: Form, project: Project): SpotSet {
    const query = new Query(project.language, form);
    const spots = project.gather(project.sources(), (source) => spotsMatching(query, source));
    if (!this.isLoaded) {
      this.files.preload(project.sources());
      this.isLoaded = true;
    }
    return { kind: 'set', spots, foundBy: query.form };
  }
}

/** An error that has no place of its own is shown at the whole input. */
function placedMessage(error: unknown, input: NamedText): string {
  const reason = isStackOverflow(error)
    ? 'the input or the code is nested too deeply.'
    : messageOf(error);
  if (error instanceof SyngError && error.file !== undefined) {
    return reason;
  }
  const start = Math.max(0, input.text.search(/\S/));
  return new SyngError(reason, { source: input, start, end: input.text.length }).message;
}
