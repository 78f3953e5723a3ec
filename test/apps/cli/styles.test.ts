import fs from 'node:fs';
import path from 'node:path';
import { type Files, lines, Project, root } from '../../support/project';

const LONG_CALL = 'send(firstArgument, secondArgument, $a)';
const FORMATTED = lines('send(', '  firstArgument,', '  secondArgument,', '  1,', ');');

function withPrettier(files: Files) {
  const project = new Project({ '.prettierrc': '{ "printWidth": 30 }', ...files });
  fs.mkdirSync(project.path('node_modules'));
  fs.symlinkSync(
    path.join(root, 'node_modules/prettier'),
    project.path('node_modules/prettier'),
    'junction',
  );
  return project;
}

function rewriteIn(project: Project) {
  return project.spawn([
    'rewrite',
    '-p',
    'f($a)',
    '-r',
    LONG_CALL,
    '--style',
    'prettier',
    '--write',
  ]);
}

describe('--style prettier', () => {
  test('formats only the files that Prettier accepted before', () => {
    const project = withPrettier({
      'neat.js': 'f(1);\n',
      'messy.js': 'f( 1 );\n',
      'ignored.js': 'f(1);\n',
      '.prettierignore': 'ignored.js\n',
    });
    expect(rewriteIn(project).code).toBe(0);
    const unformatted = lines('send(firstArgument, secondArgument, 1);');
    expect(['neat.js', 'messy.js', 'ignored.js'].map((file) => project.read(file))).toEqual([
      FORMATTED,
      unformatted,
      unformatted,
    ]);
  });

  test('says once that the project has no Prettier', () => {
    const { code, stderr } = rewriteIn(new Project({ 'a.js': 'f(1);\n', 'b.js': 'f(1);\n' }));
    expect([code, stderr.match(/no Prettier installed/g)?.length]).toEqual([0, 1]);
  });

  test('formats what a transform gives', () => {
    const project = withPrettier({
      'a.js': 'f(1);\n',
      'transform.js':
        'module.exports = ({ source }) => source.replace("f(", "send(firstArgument, secondArgument, ");',
    });
    project.spawn(['run', 'transform.js', 'a.js', '--style', 'prettier', '--write']);
    expect(project.read('a.js')).toBe(FORMATTED);
  });
});

test("a rule's own style wins over --style", () => {
  const project = new Project({
    'r.syng': lines(
      '(:rule a (:match (call a)) (:fix "x(\\"a\\")") (:style template))',
      '(:rule b (:match (call b)) (:fix "x(\\"b\\")"))',
    ),
    'a.js': "a('1'); b('2'); c('3', '4');\n",
  });
  project.run(['run', 'r.syng', 'a.js', '--style', 'file', '--write']);
  expect(project.read('a.js')).toBe("x(\"a\"); x('b'); c('3', '4');\n");
});

test('an unknown style is an error', () => {
  expect(new Project().run(['rewrite', 'a', '-r', 'b', '--style', 'pretty'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('prettier'),
  });
});
