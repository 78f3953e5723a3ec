import { lines, Project } from '../../support/project';
import { dropIn, stock } from '../../support/jscodeshift';

const SOURCE = '// a comment\nping(1, pong(2), { three: [4] });\n'.repeat(50);

test('a minor collection frees the trees of the files that are done', () => {
  const project = new Project({
    't.js': lines(
      'require("v8").setFlagsFromString("--expose-gc");',
      'const gc = require("vm").runInNewContext("gc");',
      'const usedAfter = (options) => (gc(options), process.memoryUsage().heapUsed);',
      'let [count, base] = [0];',
      'module.exports = ({ source }, { j, report }) => {',
      '  if (++count === 20) base = usedAfter();',
      '  if (count === 60) report((usedAfter({ type: "minor" }) - base) / 1e6);',
      '  const root = j(source);',
      '  root.find(j.CallExpression, (node) => node !== root);',
      '};',
    ),
    ...Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`src/${index}.js`, SOURCE])),
  });
  const { stdout } = dropIn(project, ['-t', 't.js', '--run-in-band', 'src']);
  const megabytesLeft = Number(/ REP \S+ (.*)/.exec(stdout)![1]);
  // One tree takes about 1 MB here.
  expect(megabytesLeft).toBeLessThan(4);
});

test('`find` gives what it does in jscodeshift', () => {
  const project = new Project({
    'a.js': 'f(g(1), h(g(2)));\nvar x = 1;\n',
    't.js': lines(
      'module.exports = ({ source }, { j, report }) => {',
      '  const root = j(source);',
      '  const calls = root.find(j.CallExpression);',
      '  const show = (found) => report(JSON.stringify([found.toSource(), found.nodes().map((node) => node.start), found.getTypes()]));',
      '  show(calls);',
      '  show(calls.find(j.CallExpression, { callee: { name: "g" } }));',
      '  show(root.find(j.Literal, (node) => calls.find(j.Literal, { value: node.value }).size() > 2));',
      '  show(root.find("WithStatement"));',
      '  show(root.find(j.Identifier, "no object"));',
      '  report([calls.size(), root.size(), calls.paths()[0] === root.find(j.CallExpression).paths()[0], new WeakMap() instanceof WeakMap]);',
      '  try { root.find("Nonsense"); } catch (error) { report(error.message); }',
      '  try { j([]).filter(() => true).find(j.Node, () => 1).renameTo("y"); } catch (error) { report(error.message); }',
      '};',
    ),
  });
  const args = ['-t', 't.js', '--dry', '--silent', 'a.js'];
  const { stdout } = dropIn(project, args);
  expect(stdout.match(/ REP /g)).toHaveLength(8);
  expect(stdout).toBe(stock(project, args).stdout);
});
