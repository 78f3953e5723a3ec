import fs from 'node:fs';
import { nameOrPathTest } from '../../../../src/core/text/globs';
import { hits, listed } from '../../../support/choosing';
import { Project } from '../../../support/project';

describe('a glob', () => {
  const files = ['app/(shop)/p.js', 'app/[id]/p.js', 'app/d/p.js', 'app/shop/p.js', 'app/x/d/p.js'];
  const exists = (path: string) => files.some((file) => `${file}/`.startsWith(`${path}/`));

  test.each([
    ['app/(shop)/**', ['app/(shop)/p.js']],
    ['**/(sh*)/*', ['app/(shop)/p.js']],
    ['app/[id]/*', ['app/[id]/p.js']],
    ['**/[id]/*', ['app/[id]/p.js', 'app/x/d/p.js']],
    ['{app/[id],app/shop}/*.{js,ts}', ['app/[id]/p.js', 'app/shop/p.js']],
    ['app/[de]/*', ['app/d/p.js']],
    ['./app/(d|x/d)/*', ['app/d/p.js', 'app/x/d/p.js']],
    ['app/+(shop)/*', ['app/shop/p.js']],
    ['app/\\[id\\]/*', ['app/[id]/p.js']],
  ])('%s', (glob, expected) =>
    expect(files.filter(nameOrPathTest(glob, exists))).toEqual(expected),
  );

  test('means the same as a path, in --ignore and in :files', () => {
    const project = new Project({
      ...hits(...files),
      'r.syng': '(:rule r (:match ping) (:fix "pong") (:files "app/[id]/*"))',
    });
    expect(listed(project, ['app/[id]/*', 'app/(shop)/**'])).toEqual(files.slice(0, 2));
    expect(listed(project, ['--ignore', 'app/[id]/*', '--ignore', '(shop)'])).toEqual(
      files.slice(2),
    );
    expect(project.run(['check', 'r.syng']).stdout.match(/^app[^:]*/gm)).toEqual(['app/[id]/p.js']);
    expect(project.run(['run', 'r.syng']).stdout.match(/^--- .*/gm)).toEqual([
      '--- a/app/[id]/p.js',
    ]);
  });

  test('in --ignore may be absolute, and may lead through a link', () => {
    const project = new Project(hits('a.js', 'gen/a.js', 'lib/a.js', 'lib/a.ts'));
    fs.symlinkSync('lib', project.path('link'));
    const flags = ['--ignore', project.path('gen/'), '--ignore', project.path('link/*.ts')];
    expect(listed(project, flags)).toEqual(['a.js', 'lib/a.js']);
  });
});
