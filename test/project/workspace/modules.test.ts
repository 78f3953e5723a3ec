import { lines, Project } from '../../support/project';

const project = new Project({
  'tsconfig.json':
    '{ /* aliases */ "compilerOptions": { "baseUrl": ".", "paths": { "@/*": ["src/*"] } } }',
  'src/http.ts':
    'export function get() {}\nexport function put() {}\nexport default function () {}',
  'src/lib/index.ts': lines(
    'export { get as load, default as client } from "../http";',
    'export * as http from "../http";',
    'export * from "./loop";',
    'export const own = 1;',
  ),
  'src/lib/loop.ts':
    'export * from "."; export * from "../http"; import { put } from "../http"; export { put as save };',
  'src/a.ts': 'import d, { get } from "./http.js"; get(1); d(2); (get) => get(0);',
  'src/b.ts':
    'import { load, save, put, own, http, client, none } from "@/lib"; load(3); save(4); put(5); own(6); http.get(7); client(8); none(9);',
  'src/c.js': 'const lib = require("./lib"); lib.load(10); import { get } from "kit"; get(11);',
  'src/d.vue': '<script setup>import { get } from "@/http"; get(12);</script>',
  'broken/tsconfig.json': '{ "extends": "./none.json" }',
  'broken/e.ts': 'import { get } from "../src/http"; get(13);',
});

const found = (query: string) =>
  (JSON.parse(project.run(['find', query, '--format', 'json']).stdout) as { text: string }[]).map(
    ({ text }) => text,
  );
const calls = (operands: string) => found(`(call (import ${operands}) (:into (num)))`).map(Number);

test.each([
  ['(file "src/http.ts") get', [13, 1, 3, 7, 10, 12]],
  ['(file "src/http") put', [4, 5]],
  ['(file "./src/http.ts") default', [2, 8]],
  ['(file "src/http.ts") load', []],
  ['(file /lib.index/) (:or load own)', [3, 6, 10]],
  ['(:or (file "src/http.ts") "kit") get', [13, 1, 3, 7, 10, 11, 12]],
  ['(:not (file "src/http.ts"))', [6, 9, 11]],
])('a use of (import %s)', (operands, expected) => {
  expect(calls(operands)).toEqual(expected);
});

test('at the top, it selects statements and specifiers', () => {
  expect(found('(import (file "src/http.ts") default)')).toHaveLength(2);
  expect(found('(import (file "src/http.ts") (:into put))')).toEqual(['save', 'put', 'put']);
});

test('rewrites', () => {
  const { stdout } = project.run([
    'rewrite',
    '(call (import (file "src/http.ts") put) $a)',
    '-r',
    'send($a)',
  ]);
  expect(stdout).toContain('send(4); send(5);');
});

test.each([
  ['(import (file "src/none.ts"))', /query:1:15: there is no file src\/none\.ts/],
  ['(call (file "src/http.ts"))', /query:1:7: .*source of an import/],
])('refuses %s', (query, message) => {
  expect(project.run(['find', query])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
