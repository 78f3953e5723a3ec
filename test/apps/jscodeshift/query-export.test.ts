import { dropIn, RENAME } from '../../support/jscodeshift';
import { lines, Project } from '../../support/project';

test('a query export skips the files with no match, read as the parser reads them', () => {
  const project = new Project({
    'transform.js': `${RENAME}module.exports.query = "(call ping)"; module.exports.parser = "babylon";`,
    'src/call.js': 'ping();\n',
    'src/typed.js': 'ping<T>(1);\n',
    'src/word.js': 'ping;\n',
    'src/without.js': 'broken(\n',
  });
  expect(dropIn(project, ['src', '-sv2']).stdout).toBe(
    lines(' SKIP src/without.js', ' SKIP src/word.js', ' OKK src/call.js', ' OKK src/typed.js'),
  );
});

test.each([
  ['a.js', 'export const parser = require("jscodeshift/parser/tsx")();', 'ping<T>(1);'],
  ['a.js', 'export const parser = "flow";', 'ping<T> /* why */ (1);'],
  ['a.vue', '', '<script lang="ts">ping<T>(1);</script>'],
])('a query export finds the call in %s with %j: %s', (name, parser, source) => {
  const transform = `export const query = "(call ping)"; ${parser} export default (file) => file.source.replace("ping", "pong");`;
  const project = new Project({ 't.js': transform, [name]: source });
  expect(project.spawn(['run', 't.js', name]).stdout).toContain('pong<T>');
});
