// `syngmod run` for a jscodeshift transform.
import path from 'node:path';
import { SyngError } from '../../../core/text/error';
import { withSlashes } from '../../../core/text/paths';
import { progressBar } from '../../../project/report/progress';
import { oneLine, printable, type Terminal } from '../../../project/report/terminal';
import {
  checkTransformFile,
  DEFAULT_OPTIONS,
  optionsFrom,
  runTransformJob,
  Stats,
  type TransformNote,
  type TransformSpec,
} from '../../jscodeshift';
import type { Arguments } from '../arguments';
import { checkChangeFlags } from '../change-flags';
import { ChangeCollector } from '../changes';
import { REWRITE_FLAGS } from '../query-flags';
import { Session } from '../session';
import { optionPairs } from './options';

function specFor(file: string, args: Arguments): TransformSpec {
  // jscodeshift has no parser called oxc, so that choice leaves it to the default.
  const parser = args.string('parser') === 'oxc' ? undefined : args.string('parser');
  const given = { transform: file, dry: !args.switch('write'), ...(parser && { parser }) };
  return {
    file,
    options: { ...DEFAULT_OPTIONS, ...given, ...optionsFrom(optionPairs(args)) },
    parser,
    markup: 'scripts',
    macros: args.strings('macros'),
    typed: new Map(args.rest().map((typed) => [withSlashes(path.normalize(typed)), typed])),
  };
}

/** Standard output is the patch's, so all that a transform prints goes to standard error. */
function showNote(note: TransformNote, stats: Stats, terminal: Terminal): void {
  if (note.kind === 'stat') {
    stats.add(note.name, note.quantity);
  } else if (note.kind === 'report') {
    terminal.say(`${oneLine(note.file)}: ${printable(note.message.trimEnd())}`);
  } else {
    terminal.err.write(note.data);
    terminal.err.flush();
  }
}

export async function runTransform(
  file: string,
  args: Arguments,
  terminal: Terminal,
): Promise<number> {
  checkTransformFile(file);
  checkChangeFlags(args);
  // Prettier formats the whole file, and so can follow any edit.
  const ruleFlags = Object.keys(REWRITE_FLAGS).filter(
    (name) => name !== 'style' || args.string(name) !== 'prettier',
  );
  const unused = args.firstGiven(ruleFlags);
  if (unused) {
    throw new SyngError(`--${unused} is for rules. A jscodeshift transform makes its own edits.`);
  }
  const spec = specFor(file, args);
  const session = new Session(args, terminal);
  const changes = new ChangeCollector(args, session);
  const stats = new Stats();
  await runTransformJob(spec, session.files, session.options, {
    result(outcome, source) {
      if (outcome.status === 'ok') {
        changes.add(outcome.change);
      }
      if (outcome.status === 'error') {
        session.report({ file: source, message: `${outcome.place}: ${outcome.reason}` });
      }
    },
    problem: (problem) => session.report(problem),
    lost: (problem) =>
      session.report({ ...problem, message: `${file} did not finish: ${problem.message}` }),
    failedLate: (message) =>
      session.report({ file, message: `it failed after its last file: ${message}` }),
    note: (note) => showNote(note, stats, terminal),
    progress: progressBar(terminal),
  });
  terminal.status('');
  for (const line of stats.lines()) {
    terminal.say(oneLine(line));
  }
  return changes.finish();
}
