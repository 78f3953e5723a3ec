import fs from 'node:fs';
import { toTransform } from '../../../src';
import {
  applyTransform,
  defineInlineTest,
  runTest,
} from '../../../src/apps/jscodeshift/test-utils';
import { lines, Project, root } from '../../support/project';
import { RENAME, stock } from '../../support/jscodeshift';

function withSyngmod(files: Record<string, string>) {
  const project = new Project(files);
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync(root, project.path('node_modules/syngmod'), 'junction');
  return project;
}

describe('toTransform', () => {
  defineInlineTest(toTransform('(call ping $n)', 'pong($n)'), null, 'ping(1);', 'pong(1);');

  test('runs under jscodeshift itself', () => {
    const project = withSyngmod({
      'transform.js':
        'module.exports = require("syngmod").toTransform("(call ping $n)", "$n * 2");',
      'a.ts': 'let a: T = ping(1 + 2);\r\n',
    });
    stock(project, ['--no-babel', 'a.ts']);
    expect(project.read('a.ts')).toBe('let a: T = (1 + 2) * 2;\r\n');
  });

  test('throws a bad template at once, and a refused edit for its file', () => {
    expect(() => toTransform('(call ping)', 'f($nothing)')).toThrow(/\$nothing/);
    expect(() => toTransform('(call ping)', 'return 1')({ source: 'f(ping());' })).toThrow(
      /refused at 1:3/,
    );
  });
});

describe('the test helpers', () => {
  const project = new Project({
    'rename.js': RENAME,
    'rules.syng': '(:rule pong (:match (call ping $n)) (:fix "pong($n)"))',
    '__testfixtures__/rename.input.js': 'ping(1);\n',
    '__testfixtures__/rename.output.js': 'pong(1);\n',
    '__testfixtures__/rules.input.ts': 'ping(<T>1);\n',
    '__testfixtures__/rules.output.ts': 'pong(<T>1);\n',
    '__testfixtures__/wrong.input.js': 'ping(1);\n',
    '__testfixtures__/wrong.output.js': 'pang(1);\n',
  });

  test.each(['rename', 'rules', 'rules.syng'])('compare the fixtures of %s', (name) => {
    expect(() => runTest(project.path('__tests__'), name)).not.toThrow();
    expect(() => runTest(project.path('__tests__'), name, null, 'wrong')).toThrow(/pang/);
  });

  test('wait for an async transform', async () => {
    await expect(applyTransform({ default: async () => ' a ' }, null, '')).resolves.toBe('a');
  });

  test('notice a query export that is too narrow', () => {
    expect(() =>
      applyTransform({ default: () => 'g();', query: '(call h)' }, null, 'f();'),
    ).toThrow(/would skip/);
  });
});

test('syngmod/Runner gives the counts, and the library alone loads no jscodeshift', () => {
  const project = withSyngmod({
    't.js': RENAME,
    'src/a.js': 'ping();\n',
    'main.mjs': lines(
      'import { createRequire } from "node:module";',
      'import "syngmod";',
      'import { run } from "syngmod/Runner";',
      'const result = await run("t.js", ["src"], { silent: true, callback() {} });',
      'const loaded = Object.keys(createRequire(import.meta.url).cache).some((file) => /node_modules.jscodeshift/.test(file));',
      'console.log(JSON.stringify({ ...result, loaded }));',
    ),
  });
  expect(JSON.parse(project.node(['main.mjs']).stdout)).toMatchObject({
    ok: 1,
    error: 0,
    stats: {},
    loaded: false,
  });
  expect(project.read('src/a.js')).toBe('pong();\n');
});
