// What Tab offers, by what comes before the cursor.
import fs from 'node:fs';
import { javascript } from '../../project/workspace/languages';
import type { Reply } from './evaluator';
import { COMMANDS, STEPS } from './vocabulary';

/** The choices, and the text that they would replace. */
export function complete(
  before: string,
  { count, names, macros }: Reply['known'],
): [string[], string] {
  const calls = macros.map((name) => `${name}!`);
  const heads = [...javascript.forms.keys(), ':def', ':use', ...calls];
  const rules: [RegExp, (word: string) => readonly string[]][] = [
    [/^\s*(\^\w*)$/, () => COMMANDS.map(({ name }) => `^${name}`)],
    [/\(file\s+"([^"]*)$/, pathsFor],
    [/\((:[^\s()]*)$/, (word) => [...heads, ...pathsFor(word.slice(1)).map((path) => `:${path}`)]],
    [/(?:\.|->)\s*(\w*)$/, () => STEPS.map(({ name, operand }) => name + (operand ? '(' : ''))],
    [
      /(\$\w*)$/,
      () =>
        [...names, ...Array.from({ length: count }, (_, index) => index + 1)].map(
          (name) => `$${name}`,
        ),
    ],
    [/\(([^\s()]*)$/, () => heads],
    [/^\s*(\w*)$/, () => ['show ', 'select ', ...calls]],
    [/\s([\w-]+)$/, () => calls],
  ];
  for (const [pattern, choices] of rules) {
    const word = pattern.exec(before)?.[1];
    if (word !== undefined) {
      return [choices(word).filter((choice) => choice.startsWith(word)), word];
    }
  }
  return [[], ''];
}

function pathsFor(word: string): string[] {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  try {
    return fs
      .readdirSync(folder || '.', { withFileTypes: true })
      .filter(({ name }) => !/^\.|^node_modules$|\p{C}/u.test(name))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
  } catch {
    return [];
  }
}
