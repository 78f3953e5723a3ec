import { RENAME } from '../../support/jscodeshift';
import { lines, Project } from '../../support/project';

test('syngmod/Runner gives the counts, and the library alone loads no jscodeshift', () => {
  const project = new Project({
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
  }).installSyngmod();
  expect(JSON.parse(project.node(['main.mjs']).stdout)).toMatchObject({
    ok: 1,
    error: 0,
    stats: {},
    loaded: false,
  });
  expect(project.read('src/a.js')).toBe('pong();\n');
});
