// An edit of more than three lines is kept as two real files, which can be read side by side.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './project';

export const FIXTURES = path.join(root, '__testfixtures__');

function readSide(name: string, side: 'input' | 'output') {
  const { dir, name: stem, ext } = path.parse(name);
  return fs.readFileSync(path.join(FIXTURES, dir, `${stem}.${side}${ext}`), 'utf8');
}

/** For `jsx/a.js`, the text of `jsx/a.input.js`. */
export const fixtureInput = (name: string) => readSide(name, 'input');

/** For `jsx/a.js`, the texts of `jsx/a.input.js` and `jsx/a.output.js`. */
export function fixturePair(name: string): [input: string, output: string] {
  return [readSide(name, 'input'), readSide(name, 'output')];
}
