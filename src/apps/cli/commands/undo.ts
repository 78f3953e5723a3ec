import { plural, sayAt } from '../../../project/report/messages';
import { undoLastWrite } from '../../../project/runner/undo';
import { type Command, EXIT } from '../command';

export const command: Command = {
  name: 'undo',
  operands: '',
  summary: 'Restore what the last write from this folder changed. Run it again for the one before.',
  flags: {
    'allow-outside': {
      describe: 'Also restore files outside this folder or in .git, from a journal that you trust',
    },
  },
  examples: [['undo', 'Take back the last write']],

  run(args, terminal) {
    args.end();
    const undone = undoLastWrite({ allowOutside: args.switch('allow-outside') });
    for (const problem of undone.problems) {
      sayAt(terminal, 'error', problem);
    }
    terminal.say(`Restored ${plural(undone.restored.length, 'file')}.`);
    return undone.problems.length > 0 ? EXIT.error : EXIT.done;
  },
};
