// jscodeshift's ignore patterns. They look like git's, but are globs on the path as it was typed or
// walked.
import fs from 'node:fs';
import { picomatch } from '../../../core/text/packages';
import { readUserText } from '../../../project/workspace/user-text';

export function patternsIn(file: string): string[] {
  const isFolder = fs.existsSync(file) && fs.statSync(file).isDirectory();
  return isFolder ? [] : readUserText(file, `--ignore-config ${file}`).split(/\r?\n/);
}

function globsFor(pattern: string, readmits: boolean): string[] {
  const anywhere = (glob: string): string[] => [glob, `**/${glob}`];
  if (!pattern.endsWith('/')) {
    return pattern.includes('/') ? [pattern] : anywhere(pattern);
  }
  // `!lib/` lets the folder back in, and leaves what is in it to the other patterns.
  return [pattern, ...anywhere(readmits ? pattern.slice(0, -1) : `${pattern}**`)];
}

function isPattern(line: string): boolean {
  return !line.startsWith('#') && !['', '!', '!/'].includes(line);
}

/** The last pattern that matches a path decides. */
export function ignoring(patterns: readonly string[]): (path: string) => boolean {
  const rules = patterns.filter(isPattern).map((line) => {
    const readmits = line.startsWith('!');
    const pattern = readmits ? line.slice(1).replace(/^!/, '\\!') : line;
    return { readmits, matches: picomatch()(globsFor(pattern, readmits), { dot: true }) };
  });
  return (path) => {
    // `**` does not reach over a leading `../`.
    const bare = path.replace(/^(\.{1,2}[\\/])+/, '');
    const rule = rules.findLast(({ matches }) => matches(path) || matches(bare));
    return rule !== undefined && !rule.readmits;
  };
}
