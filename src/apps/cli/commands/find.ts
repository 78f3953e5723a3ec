import { Query } from '../../../core/query/query';
import { SyngError } from '../../../core/text/error';
import { fileList, matchCounts } from '../../../project/report/file-lists';
import { formatNames, reporterFor } from '../../../project/report/formats';
import { plural } from '../../../project/report/messages';
import { Terminal } from '../../../project/report/terminal';
import { type FileMatches, findJob } from '../../../project/runner/tasks/find';
import { Arguments, readCount } from '../arguments';
import { type Command, EXIT } from '../command';
import { FILE_FLAGS } from '../file-flags';
import { OtherReadings } from '../other-readings';
import { QUERY_FLAGS, queryForm, queryLanguage, queryReference } from '../query-flags';
import { Session } from '../session';

export const command: Command = {
  name: 'find',
  operands: 'QUERY [paths]',
  summary: 'List the code that a query selects.',
  flags: {
    ...QUERY_FLAGS,
    format: {
      value: 'FORMAT',
      choices: formatNames('matches'),
      describe: 'What to print',
    },
    context: { alias: 'C', value: 'N', describe: 'show N lines round each match' },
    'files-with-matches': { alias: 'l', describe: 'List only the files that match' },
    count: { alias: 'c', describe: 'Count the matches in each file' },
    ...FILE_FLAGS,
  },
  examples: [
    ["find '(call ajax)' src", 'Every call of ajax'],
    ["find -p '$.get($url, $$$rest)' src --format json", 'By example, with the captures'],
    ["find -p '$x.unwrap()' --lang rust", 'In another language; with --help, its selectors'],
  ],
  epilogue: queryReference,
  onlyPrints: () => true,
  run: find,
};

async function find(args: Arguments, terminal: Terminal): Promise<number> {
  const language = queryLanguage(args);
  const { form } = new Query(language, queryForm(args, language));
  const { out } = terminal;
  const contextLines = args.parsed('context', 'a number of lines', readCount);
  const format = args.string('format') ?? 'text';
  const listFormat = listFormatOf(args);
  if (listFormat && format !== 'text') {
    throw new SyngError('-l and --count print text, and take no --format.');
  }
  const session = new Session(args, terminal, { purpose: 'search', languages: [language] });
  const report = listFormat?.(out) ?? reporterFor('matches', format)(out, { contextLines });
  const { needsCaptures = false, needsText = false } = report;
  const readings = new OtherReadings(args, language);
  const { probes } = readings;
  const job = findJob({
    language: language.name,
    form,
    withCaptures: needsCaptures,
    withText: needsText,
    probes,
  });

  let matches = 0;
  let files = 0;
  const add = (result: FileMatches): void => {
    report.add(result);
    matches += result.matches.length;
    files += 1;
  };
  await session.search(job, add, readings);
  report.end(session.problems);
  readings.report(terminal);

  if (terminal.err.isTerminal) {
    terminal.say(
      matches > 0
        ? `${plural(matches, 'match', 'matches')} in ${plural(files, 'file')}.`
        : `No match in ${plural(session.files.length, 'file')}.`,
    );
  }
  if (session.problems.length > 0) {
    return EXIT.error;
  }
  return matches > 0 ? EXIT.done : EXIT.noMatch;
}

/** The report of `-l` or `--count`, if either was given. */
function listFormatOf(args: Arguments): typeof fileList | undefined {
  if (args.switch('files-with-matches')) {
    return fileList;
  }
  return args.switch('count') ? matchCounts : undefined;
}
