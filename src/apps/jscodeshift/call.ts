// One call of a transform on one file, in a worker, and the checks of what it returns.
import { editsBetween } from '../../core/text/blocks';
import { applyEdits, type Edit } from '../../core/text/edits';
import { SyngError } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { embeddedScripts, isMarkup } from '../../languages/javascript/markup/embedded';
import type { SendNote, TaskInput } from '../../project/runner/job';
import { cannotHold } from '../../project/workspace/encoding';
import { SCRIPT_NAME } from '../../project/workspace/script-name';
import type { TransformExports } from './exports';
import type { TransformNote, TransformOutcome, TransformSpec } from './job';
import { withLineEndsOf } from './line-ends';
import { jscodeshift } from './packages';
import { defaultParser, parserNamed } from './parsers';
import { mayHaveMatch } from './read-script';
import { createSyng } from './syng/api';
import type { TransformApi, TransformParser } from './types';
import { objectionTo } from './verify';

export class TransformCall {
  private readonly path: string;
  /** The parser that the transform was last given. */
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

  /** Gives nothing for a skipped file, and throws if the result must not be written. */
  async outcome(): Promise<TransformOutcome | undefined> {
    const { document, encoding } = this.input;
    const results = await this.transformParts();
    if (results.length === 0 || !this.parser) {
      return undefined;
    }
    const { path: file, text: before } = document;
    const after = applyEdits(before, results);
    if (after === before) {
      return { status: 'nochange' };
    }
    const objection = objectionTo(after, document, this.parser, this.hasParsed);
    if (objection) {
      throw new SyngError(`the result does not parse: ${objection}`);
    }
    const encodingFault = cannotHold(after, encoding);
    if (encodingFault) {
      throw new SyngError(encodingFault);
    }
    const edits = editsBetween(before, after);
    const change = {
      file,
      before,
      encoding,
      edits,
      count: edits.length,
      refused: [],
      warnings: [],
    };
    return { status: 'ok', change };
  }

  /** Calls the transform on the whole file, or on each script of a page or component. */
  private async transformParts(): Promise<Edit[]> {
    const { document } = this.input;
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
      const isInMarkup = text.length < document.text.length;
      if (isInMarkup && /<\/script/i.test(result)) {
        throw new SyngError('the result has `</script` in it, which would end the script');
      }
      results.push({ start, end, text: result });
    }
    return results;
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
    const withoutBom = this.input.encoding.hasBom ? text.replace(/^\ufeff/, '') : text;
    return withLineEndsOf(source, withoutBom);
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
    const parser = this.parserFor(source);
    this.parser = parser;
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
