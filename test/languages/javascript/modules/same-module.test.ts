import path from 'node:path';
import { isSameModule } from '../../../../src';

test.each([
  ['./a', './a.js', true],
  ['./a', './a/index.js', true],
  ['./a.js', './a/index.js', false],
  ['./a/', './a.js', false],
  ['./a/', './a/index.ts', true],
  ['./a.js', './a.ts', true],
  ['./a.js', './a.mjs', false],
  ['./a', './a.css', false],
  ['.', './index.js', true],
  ['..', '../src.js', false],
  ['./a', '../src/a', true],
  ['./a', path.resolve('src/a.js'), true],
  ['./a', 'a', false],
  ['fs', 'node:fs', true],
  ['test', 'node:test', false],
  ['chart', 'chart.js', false],
  ['@a/b', '@a/b/index.js', false],
  ['lodash/get', 'lodash/get.js', true],
  ['@/lib/http', '@/lib/http/index.ts', true],
])('isSameModule(%s, %s) is %s', (first, second, expected) => {
  expect([
    isSameModule(first, second, 'src/b.js'),
    isSameModule(second, first, 'src/b.js'),
  ]).toEqual([expected, expected]);
});
