import type { Language } from '../../../core/language';
import type { Need } from '../../../core/query/match/needs';
import { Query } from '../../../core/query/query';
import { jsonOf } from '../../../core/query/read/json';
import { locate, SyngError } from '../../../core/text/error';
import { sayAt } from '../../../project/report/messages';
import { inertStrings, toJson } from '../../../project/report/safe-json';
import { printable, type Terminal } from '../../../project/report/terminal';
import { runJob } from '../../../project/runner/pool';
import {
  atJob,
  type Explanation,
  flatText,
  layOut,
  needText,
  queryFromCode,
  type ShownCode,
  treeOfCode,
  treeText,
} from '../../explain';
import type { Arguments } from '../arguments';
import { type Command, EXIT } from '../command';
import { fileFlagsWhere, poolOptions } from '../file-flags';
import { languageOption } from '../language-flag';
import { QUERY_FLAGS, queryForm, queryReference } from '../query-flags';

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
    tree: {
      value: 'CODE',
      describe: 'print the kinds and field names of this code, in place of QUERY',
    },
    at: {
      value: 'FILE:LINE:COL',
      describe: 'say whether the query matches there, or which operand fails',
    },
    format: { value: 'FORMAT', choices: ['text', 'json'], describe: 'What to print' },
    ...QUERY_FLAGS,
    ...fileFlagsWhere((name) => READING_FLAGS.includes(name)),
  },
  examples: [
    [
      "explain '(:def get (mem get \\1)) (call (get! http))'",
      'Expand macros, and list the words that a file needs',
    ],
    ["explain --from-code 'http.get(url, { cache: true })'", 'Get a query to start from'],
    ["explain --tree 'class P { limit = 4 }'", 'See the names that :kind and :field take'],
    ["explain '(call ajax $url)' --format json", 'The query as compile() takes it'],
  ],
  epilogue: queryReference,
  run: explain,
};

function explain(args: Arguments, terminal: Terminal): number | Promise<number> {
  const position = args.parsed('at', 'a place, such as src/a.js:3:5', readPosition);
  const language = languageOption(args, position ? [position.file] : []);
  const treeCode = args.string('tree');
  if (treeCode !== undefined) {
    return explainTree(treeCode, language, args, terminal);
  }
  args.exclusive('from-code', 'pattern');
  args.exclusive('from-code', 'file');
  const code = args.string('from-code');
  const given =
    code === undefined
      ? queryForm(args, language)
      : queryFromCode({ name: 'code', text: code }, language);
  const query = new Query(language, given);
  const { form, need } = query;
  args.end();
  if (position) {
    return explainAt(query, position, args, terminal);
  }
  if (args.string('format') === 'json') {
    terminal.out.write(`${toJson(jsonOf(form))}\n`);
    return EXIT.done;
  }
  const text = code === undefined ? `${layOut(form)}\n${needComment(need)}` : layOut(form);
  terminal.out.write(`${printable(inertStrings(text))}\n`);
  return EXIT.done;
}

function explainTree(code: string, language: Language, args: Arguments, { out }: Terminal): number {
  for (const other of ['from-code', 'pattern', 'as', 'file', 'at']) {
    args.exclusive('tree', other);
  }
  args.end();
  const trees = treeOfCode({ name: 'code', text: code }, language);
  const text =
    args.string('format') === 'json'
      ? toJson(trees)
      : printable(trees.map((tree) => treeText(tree)).join('\n'));
  out.write(`${text}\n`);
  return EXIT.done;
}

/** The words are in a comment, so that all of the output is a query. */
function needComment(need: Need): string {
  const words = needText(need);
  return words
    ? `; A file must contain: ${words}`
    : '; No word is needed, so every file is parsed.';
}

interface FilePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number | undefined;
}

function readPosition(text: string): FilePosition | undefined {
  const [, file, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?$/s.exec(text) ?? [];
  // Without the second test, `a.js:0:5` would be line 5 of the file `a.js:0`.
  if (!file || /:\d+$/.test(file)) {
    return undefined;
  }
  return { file, line: Number(line), column: column ? Number(column) : undefined };
}

async function explainAt(
  { language, form }: Query,
  { file, line, column }: FilePosition,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  let exitCode: number = EXIT.error;
  await runJob(atJob({ language: language.name, form, line, column }), [file], poolOptions(args), {
    problem: (problem) => sayAt(terminal, 'error', problem),
    result(explanation) {
      const text =
        args.string('format') === 'json'
          ? toJson(explanationData(explanation, file))
          : printable(explanationText(explanation, file));
      terminal.out.write(`${text}\n`);
      exitCode = EXIT.done;
    },
  });
  return exitCode;
}

function explanationText({ code, failure }: Explanation, file: string): string {
  const remarkOn = ({ start, excerpt }: ShownCode, text: string): string =>
    `${file}:${start.line}:${start.column}: ${text}\n${excerpt}`;
  if (!failure) {
    return remarkOn(code, 'the query matches here.');
  }
  const { operand, on, reason } = failure;
  // An error's message shows the place, its line, and the macro calls that led there.
  const { message } = new SyngError(`${flatText(operand)} fails: ${reason}.`, operand.place);
  const paragraphs = [remarkOn(code, 'no match.'), message];
  if (on.excerpt !== code.excerpt) {
    paragraphs.push(remarkOn(on, 'it was tried on this.'));
  }
  return paragraphs.join('\n');
}

function explanationData({ code, failure }: Explanation, file: string): object {
  const spanData = ({ text, start, end }: ShownCode): object => ({ text, start, end });
  const failureData = failure && {
    operand: jsonOf(failure.operand),
    place: locate(failure.operand.place),
    reason: failure.reason,
    on: spanData(failure.on),
  };
  return { file, ...spanData(code), matches: !failure, failure: failureData };
}
