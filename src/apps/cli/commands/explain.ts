import type { Form } from '../../../core/query/forms';
import { Query } from '../../../core/query/query';
import { jsonOf } from '../../../core/query/read/json';
import { locate, SyngError } from '../../../core/text/error';
import { sayAt } from '../../../project/report/messages';
import { inertStrings, toJson } from '../../../project/report/safe-json';
import { printable, type Terminal } from '../../../project/report/terminal';
import { runJob } from '../../../project/runner/pool';
import { javascript } from '../../../project/workspace/languages';
import {
  atJob,
  type Explanation,
  flatText,
  layOut,
  needText,
  queryFromCode,
  type ShownCode,
} from '../../explain';
import { type Arguments, type Command, EXIT } from '../command';
import { QUERY_FLAGS, queryForm, queryReference } from '../query-flags';
import { FILE_FLAGS, poolOptions } from '../session';

const READING_FLAGS = ['parser', 'encoding', 'timeout', 'max-file-size', 'workers'];

export const command: Command = {
  name: 'explain',
  operands: 'QUERY',
  summary:
    'Show what a query means. It also writes a query from code, and says why one misses a place.',
  flags: {
    'from-code': {
      value: 'CODE',
      describe: 'print a query that selects this code, in place of QUERY',
    },
    at: {
      value: 'FILE:LINE:COL',
      describe: 'say whether the query matches there, or which operand fails',
    },
    format: { value: 'FORMAT', choices: ['text', 'json'], describe: 'What to print' },
    ...QUERY_FLAGS,
    ...Object.fromEntries(
      Object.entries(FILE_FLAGS).filter(([name]) => READING_FLAGS.includes(name)),
    ),
  },
  examples: [
    [
      "explain '(:def get (mem get \\1)) (call (get! http))'",
      'Expand macros, and list the words that a file needs',
    ],
    ["explain --from-code 'http.get(url, { cache: true })'", 'Get a query to start from'],
    ["explain '(call ajax $url)' --format json", 'The query as compile() takes it'],
  ],
  epilogue: queryReference,

  run(args, terminal) {
    for (const other of ['pattern', 'file']) {
      args.exclusive('from-code', other);
    }
    const code = args.string('from-code');
    const { form, need } = new Query(
      javascript,
      code === undefined ? queryForm(args) : queryFromCode({ name: 'code', text: code }),
    );
    args.end();
    if (args.string('at') !== undefined) {
      return explainAt(form, args, terminal);
    }
    const words = needText(need);
    // The words are a comment, so that all of the output is a query.
    const note = words
      ? `; A file must contain: ${words}`
      : '; No word is needed, so every file is parsed.';
    const text = [layOut(form), ...(code === undefined ? [note] : [])].join('\n');
    terminal.out.write(
      `${args.string('format') === 'json' ? toJson(jsonOf(form)) : printable(inertStrings(text))}\n`,
    );
    return EXIT.done;
  },
};

function readPlace(
  text: string,
): { file: string; line: number; column: number | undefined } | undefined {
  const [, file, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?$/s.exec(text) ?? [];
  return file && !/:\d+$/.test(file)
    ? { file, line: Number(line), column: column ? Number(column) : undefined }
    : undefined;
}

async function explainAt(form: Form, args: Arguments, terminal: Terminal): Promise<number> {
  const {
    file = '',
    line = 1,
    column,
  } = args.parsed('at', 'a place, such as src/a.js:3:5', readPlace) ?? {};
  let code: number = EXIT.error;
  await runJob(atJob({ form, line, column }), [file], poolOptions(args), {
    problem: (problem) => sayAt(terminal, 'error', problem),
    result(verdict) {
      const isJson = args.string('format') === 'json';
      terminal.out.write(
        `${isJson ? toJson(verdictData(verdict, file)) : printable(verdictText(verdict, file))}\n`,
      );
      code = EXIT.done;
    },
  });
  return code;
}

function verdictText({ code, failure }: Explanation, file: string): string {
  const shown = ({ start, excerpt }: ShownCode, text: string): string =>
    `${file}:${start.line}:${start.column}: ${text}\n${excerpt}`;
  if (!failure) {
    return shown(code, 'the query matches here.');
  }
  const { operand, on, reason } = failure;
  // An error's message has what is wanted here: the place, its line, and the macro calls that led there.
  const { message } = new SyngError(`${flatText(operand)} fails: ${reason}.`, operand.place);
  return [
    shown(code, 'no match.'),
    message,
    ...(on.excerpt === code.excerpt ? [] : [shown(on, 'it was tried on this.')]),
  ].join('\n');
}

function verdictData({ code, failure }: Explanation, file: string): object {
  const span = ({ text, start, end }: ShownCode): object => ({ text, start, end });
  const fails = failure && {
    operand: jsonOf(failure.operand),
    place: locate(failure.operand.place),
    reason: failure.reason,
    on: span(failure.on),
  };
  return { file, ...span(code), matches: !failure, failure: fails };
}
