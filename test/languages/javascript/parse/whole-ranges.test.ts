import fs from 'node:fs';
import path from 'node:path';
import { parseSource } from '../../../../src/languages/javascript/parse/parse';
import { walk } from '../../../../src/languages/javascript/syntax/walk';
import { FIXTURES } from '../../../support/fixtures';

const fixtures = fs
  .readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.[mc]?[jt]sx?$/.test(name))
  .map((name) => [name, fs.readFileSync(path.join(FIXTURES, name), 'utf8')]);

const DECORATED = `@a export class A { constructor(@b x: T, @c private y = 1, @d z = 2, @e { p }: Q) {} @f m<T>() {} }
@g export default class {}
export @h class B {}`;

describe.each(['oxc', 'babel'] as const)('under %s', (parser) => {
  test.each([...fixtures, ['decorated.ts', DECORATED]])(
    'each child in %s lies within its parent',
    (name, text) => {
      const file = parseSource(name, text, parser);
      const strays: string[] = [];
      walk(file.program, (node, parent) => {
        if (parent && (node.start < parent.start || node.end > parent.end)) {
          strays.push(file.slice(node));
        }
        return true;
      });
      expect(strays).toEqual([]);
    },
  );
});
