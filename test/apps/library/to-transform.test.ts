import { toTransform } from '../../../src';
import { defineInlineTest } from '../../../src/apps/jscodeshift/test-utils';
import { stock } from '../../support/jscodeshift';
import { Project } from '../../support/project';

describe('toTransform', () => {
  defineInlineTest(toTransform('(call ping $n)', 'pong($n)'), null, 'ping(1);', 'pong(1);');

  test('runs under jscodeshift itself', () => {
    const project = new Project({
      'transform.js':
        'module.exports = require("syngmod").toTransform("(call ping $n)", "$n * 2");',
      'a.ts': 'let a: T = ping(1 + 2);\r\n',
    }).installSyngmod();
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
