// Calls a transform on each file, in a worker.
import fs from 'node:fs';
import { editsBetween } from '../../core/text/blocks';
import { applyEdits, type Edit } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { embeddedScripts, isMarkup } from '../../languages/javascript/markup/embedded';
import type { CreateTask, SendNote, TaskInput } from '../../project/runner/job';
import { cannotHold } from '../../project/workspace/encoding';
import { encodingAdvice } from '../../project/workspace/problem';
import { SCRIPT_NAME } from '../../project/workspace/script-name';
import { captureOutput, containKills, limitWaits } from './contain';
import { readExports, type TransformExports } from './exports';
import { placeOf, reasonOf } from './failure';
import type { TimedSpec, TransformNote, TransformOutcome, TransformSpec } from './job';
import { withLineEndsOf } from './line-ends';
import { loadModule } from './load/load';
import { jscodeshift } from './packages';
import { defaultParser, parserNamed } from './parsers';
import { mayHaveMatch } from './read-script';
import { keepTreesShortLived } from './short-lived';
import { createSyng } from './syng/api';
import type { TransformApi, TransformParser } from './types';
import { objectionTo } from './verify';

export const createTask: CreateTask<TimedSpec, TransformOutcome, TransformNote> = async (
  spec,
  note,
) => {
  captureOutput(note);
  containKills();
  limitWaits(spec.timeout);
  const forgetTrees = keepTreesShortLived();
  const realPath = fs.realpathSync(spec.file);
  const where = (error: unknown): string => placeOf(error, spec.file, realPath);
  let exported: TransformExports;
  try {
    exported = readExports(
      (await loadModule(spec.file, spec.options['babel'] !== false)).exports,
      spec,
    );
  } catch (error) {
    throw new SyngError(reasonOf(error) + (where(error) === spec.file ? '' : ` (${where(error)})`));
  }
  return {
    need: exported.query?.need,
    run: (input) =>
      new Call(spec, exported, input, note)
        .verdict()
        .catch((error: unknown): TransformOutcome => ({
          status: 'error',
          reason: reasonFor(error, input),
          place: where(error),
        }))
        .finally(forgetTrees),
  };
};

function reasonFor(error: unknown, { encoding }: TaskInput): string {
  return reasonOf(error) + (error instanceof SyntaxError ? encodingAdvice(encoding) : '');
}

/** The transform at work on one file. */
class Call {
  private readonly path: string;
  private parser: TransformParser | undefined;
  private hasParsed = false;
  private readonly embedded = lazy(() => {
    const { path, text } = this.input.document;
    return isMarkup(path) ? embeddedScripts(path, text) : [];
  });

  constructor(
    private readonly spec: TransformSpec,
    private readonly exported: TransformExports,
    private readonly input: TaskInput,
    private readonly note: SendNote<TransformNote>,
  ) {
    this.path = spec.typed?.get(input.document.path) ?? input.document.path;
  }

  async verdict(): Promise<TransformOutcome | undefined> {
    const { document, encoding } = this.input;
    // A transform sees a server template as it is written, and never with its tags masked.
    const isWhole = this.spec.markup === 'whole' || !isMarkup(document.path);
    const parts = isWhole ? [{ start: 0, end: document.text.length }] : this.embedded();
    const results: Edit[] = [];
    for (const { start, end } of parts) {
      const text = document.text.slice(start, end);
      const result = this.mayMatch(text) ? await this.transformed(text) : undefined;
      if (result === undefined) {
        continue;
      }
      if (text.length < document.text.length && /<\/script/i.test(result)) {
        throw new SyngError('the result has `</script` in it, which would end the script');
      }
      results.push({ start, end, text: result });
    }
    if (results.length === 0 || !this.parser) {
      return undefined;
    }
    const after = applyEdits(document.text, results);
    if (after === document.text) {
      return { status: 'nochange' };
    }
    const objection = objectionTo(after, document, this.parser, this.hasParsed);
    if (objection) {
      throw new SyngError(`the result does not parse: ${objection}`);
    }
    const lacking = cannotHold(after, encoding);
    if (lacking) {
      throw new SyngError(lacking);
    }
    const edits = editsBetween(document.text, after);
    const change = {
      file: document.path,
      before: document.text,
      encoding,
      edits,
      count: edits.length,
    };
    return { status: 'ok', change: { ...change, refused: [], warnings: [] } };
  }

  private get parserName(): string | undefined {
    const parser = this.exported.parser ?? this.spec.parser;
    return typeof parser === 'string' ? parser : undefined;
  }

  private mayMatch(text: string): boolean {
    const { query } = this.exported;
    if (!query) {
      return true;
    }
    const { document } = this.input;
    const texts = text === document.text ? document.scripts().map((script) => script.text) : [text];
    return texts.some((script) =>
      mayHaveMatch(query, this.scriptName(script), script, this.parserName),
    );
  }

  private async transformed(source: string): Promise<string | undefined> {
    const { transform } = this.exported;
    const file = { path: this.path, source };
    if (source !== this.input.document.text) {
      Object.defineProperty(file, SCRIPT_NAME, { value: this.scriptName(source) });
    }
    const result: unknown = await transform(file, this.apiFor(source), this.spec.options);
    if (!result) {
      return undefined;
    }
    const text = Buffer.isBuffer(result) ? result.toString() : result;
    if (typeof text !== 'string') {
      const kind = typeof text === 'object' ? 'an object' : `a ${typeof text}`;
      throw new SyngError(
        `the result is ${kind}, and has to be source text. Return \`root.toSource()\``,
      );
    }
    // A transform that reads the file for itself returns the BOM too.
    return withLineEndsOf(source, this.input.encoding.hasBom ? text.replace(/^\ufeff/, '') : text);
  }

  private parserFor(source: string): TransformParser {
    const { parser } = this.exported;
    if (parser) {
      return typeof parser === 'string' ? parserNamed(parser) : parser;
    }
    if (this.spec.parser) {
      return parserNamed(this.spec.parser, this.spec.options['parserConfig'] as object | undefined);
    }
    return defaultParser(this.scriptName(source), source);
  }

  /** A script inside markup has the language of its tag. */
  private scriptName(source: string): string {
    const { document } = this.input;
    const scripts = this.embedded();
    const script =
      scripts.find(({ start, end }) => document.text.slice(start, end) === source) ?? scripts[0];
    return script ? `${this.path}.${script.extension}` : this.path;
  }

  private apiFor(source: string): TransformApi {
    const { path, note, spec } = this;
    const parser = (this.parser = this.parserFor(source));
    const j = jscodeshift().withParser({
      parse: (code, options) => {
        this.hasParsed = true;
        return parser.parse(code, options);
      },
    });
    return {
      j,
      jscodeshift: j,
      stats(name: unknown, quantity: unknown) {
        if (spec.options['dry']) {
          note({
            kind: 'stat',
            name: String(name),
            quantity: typeof quantity === 'number' ? quantity : 1,
          });
        }
      },
      report: (message: unknown) => note({ kind: 'report', file: path, message: String(message) }),
      syng: createSyng({
        j,
        path: this.scriptName(source),
        parser,
        parserName: this.parserName,
        macros: spec.macros,
      }),
    };
  }
}
