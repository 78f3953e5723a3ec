// The words of the REPL. Reading, help and completion all take them from here.

export type StepName =
  'idents' | 'pick' | 'count' | 'def' | 'refs' | 'args' | 'where' | 'in' | 'replace' | 'rename';
export type CommandName = 'help' | 'write' | 'undo' | 'clear' | 'exit';

export const STEPS: readonly { name: StepName; operand?: string; summary: string }[] = [
  { name: 'idents', summary: 'the identifiers there' },
  { name: 'pick', summary: 'the first' },
  { name: 'count', summary: 'how many there are' },
  { name: 'def', summary: 'the definition, through imports and re-exports' },
  { name: 'refs', summary: 'every other mention, across files' },
  { name: 'args', summary: 'the arguments of calls' },
  { name: 'where', operand: 'QUERY', summary: 'those that pass the query' },
  {
    name: 'in',
    operand: 'LOCATION',
    summary: 'those in a folder, file or line, or in another result',
  },
  { name: 'replace', operand: '"TEMPLATE"', summary: 'preview a rewrite of each' },
  {
    name: 'rename',
    operand: 'NAME',
    summary: 'preview the rename of a binding and its uses, across files',
  },
];

export const COMMANDS: readonly { name: CommandName; alias?: string; summary: string }[] = [
  { name: 'help', alias: 'h', summary: 'show this help' },
  { name: 'write', summary: 'apply the last preview' },
  { name: 'undo', summary: 'take back the last write' },
  { name: 'clear', summary: 'forget the results and the preview, and clear the screen' },
  { name: 'exit', alias: 'q', summary: 'leave' },
];

type HelpRow = readonly [what: string, summary: string];

const INPUTS: readonly HelpRow[] = [
  ['(call ajax $url)', 'a query gives a set; `syngmod find --help` lists the selectors'],
  ['(:src/a.ts:10:38)', 'a location; the column and the line are optional'],
  ['$  $1  $-2', 'the last result, the first, the one before last'],
  ['calls = $1', 'name a result, and use it as $calls'],
  ['show $1', 'each place with its line and carets, as for a bare set'],
  ['select $1', 'each place on one line'],
  ['(:def name body)', 'define a macro; (:use "file.syng") loads some'],
  ['(:table name k "v")', 'define a table, for (:in name) and the filter lookup'],
];

function table(title: string, rows: readonly HelpRow[]): string {
  const lines = rows.map(([what, summary]) => `  ${what.padEnd(24)}${summary}`);
  return [title, ...lines].join('\n');
}

export function helpText(): string {
  const steps = STEPS.map(({ name, operand, summary }): HelpRow => {
    return [operand ? `.${name}(${operand})` : `.${name}`, summary];
  });
  const commands = COMMANDS.map(({ name, alias, summary }): HelpRow => {
    return [alias ? `^${name}, ^${alias}` : `^${name}`, summary];
  });
  return [
    table('Inputs, one a line. Outside parentheses, # starts a comment.', INPUTS),
    table('Steps, each after a . or a ->', steps),
    table('Commands', commands),
  ].join('\n\n');
}
