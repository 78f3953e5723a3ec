import { Query } from '../../../core/query/query';
import { SyngError } from '../../../core/text/error';
import { fileList, matchCounts } from '../../../project/report/file-lists';
import { formatNames, reporterFor } from '../../../project/report/formats';
import { plural } from '../../../project/report/messages';
import { findJob } from '../../../project/runner/tasks/find';
import { javascript } from '../../../project/workspace/languages';
import { type Command, EXIT, readCount } from '../command';
import { QUERY_FLAGS, queryForm, queryReference } from '../query-flags';
import { FILE_FLAGS, Session } from '../session';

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
  ],
  epilogue: queryReference,
  onlyPrints: () => true,

  async run(args, terminal) {
    const { form } = new Query(javascript, queryForm(args));
    const { out } = terminal;
    const context = args.parsed('context', 'a number of lines', readCount);
    const format = args.string('format') ?? 'text';
    const list = args.switch('files-with-matches')
      ? fileList
      : args.switch('count')
        ? matchCounts
        : undefined;
    if (list && format !== 'text') {
      throw new SyngError('-l and --count print text, and take no --format.');
    }
    const session = new Session(args, terminal, 'search');
    const report = list?.(out) ?? reporterFor('matches', format)(out, { contextLines: context });
    const { needsCaptures: withCaptures = false, needsText: withText = false } = report;
    let [matches, files] = [0, 0];
    await session.run(findJob({ form, withCaptures, withText }), (result) => {
      report.add(result);
      matches += result.matches.length;
      files += 1;
    });
    report.end(session.problems);
    if (terminal.err.isTerminal) {
      terminal.say(
        matches > 0
          ? `${plural(matches, 'match', 'matches')} in ${plural(files, 'file')}.`
          : `No match in ${plural(session.files.length, 'file')}.`,
      );
    }
    return session.problems.length > 0 ? EXIT.error : matches > 0 ? EXIT.done : EXIT.found;
  },
};
