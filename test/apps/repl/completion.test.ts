import { complete } from '../../../src/apps/repl/completion';
import { javascript } from '../../../src/project/workspace/languages';

test.each([
  ['(ca', ['call']],
  ['(:insi', [':inside']],
  ['$.re', ['refs', 'replace(', 'rename(']],
  ['show $c', ['$calls']],
  ['^w', ['^write']],
  ['(:src/inde', [':src/index.ts']],
  ['(call ge', ['get!']],
])('completes %s', (before, choices) => {
  expect(complete(before, { count: 2, names: ['calls'], macros: ['get'] }, javascript)[0]).toEqual(
    choices,
  );
});
