import { dropIn, RENAME } from '../../support/jscodeshift';
import { lines, Project } from '../../support/project';

/** Each source is the code that the transform runs for it. */
const OBEYING = 'module.exports = (file) => eval(file.source);';

test('each kind of failure is named, and costs one file', () => {
  const failures: Record<string, [string, RegExp]> = {
    exit: ['process.exit(3)', /t\.js did not finish: .*code 3/],
    kill: ['process.kill(process.pid, "SIGKILL")', /t\.js did not finish: .*code 137/],
    late: [
      'new Promise(() => setTimeout(() => { throw new Error("late"); }))',
      /t\.js did not finish: late/,
    ],
    loop: ['for (;;);', /t\.js did not finish: .*--timeout/],
    object: ['({})', /t\.js: the result is an object/],
    redeclares: ['"let a; let a;"', /t\.js: the result does not parse/],
    string: ['throw "plain"', /t\.js: plain/],
    syntax: ['"\\nconst = ;"', /t\.js: the result does not parse: .* at 2:7 of the result/],
    throws: ['null.x', /t\.js:1: Cannot read/],
  };
  const files = Object.fromEntries(
    Object.entries(failures).map(([name, [source]]) => [`src/${name}.js`, source]),
  );
  const project = new Project({ 't.js': OBEYING, ...files, 'src/z.js': '"done();"' });
  const { code, stderr } = project.spawn(['run', 't.js', 'src', '--write', '--timeout', '4']);
  expect(code).toBe(2);
  for (const [name, [source, message]] of Object.entries(failures)) {
    expect(stderr.split('\n').find((line) => line.startsWith(`src/${name}.js: error: `))).toMatch(
      message,
    );
    expect(project.read(`src/${name}.js`)).toBe(source);
  }
  expect(project.read('src/z.js')).toBe('done();');
});

test('a dead worker fails the drop-in without --fail-on-error, and a throw does not', () => {
  const project = new Project({
    'transform.js': OBEYING,
    'a.js': 'process.exit(0)',
    'b.js': 'null.x',
  });
  expect(
    [['a.js'], ['b.js'], ['b.js', '--fail-on-error']].map((args) => dropIn(project, args).code),
  ).toEqual([1, 0, 1]);
});

test('what a transform prints stays out of the patch, and its pending work is finished', () => {
  const project = new Project({
    't.js': lines(
      'process.on("exit", () => console.log("the end"));',
      'module.exports = (file, api, { n, list, dry }) => {',
      '  console.log(JSON.stringify([file.path, n, list, dry]));',
      '  api.report("reported"); api.stats("seen");',
      '  setTimeout(() => console.log("pending"), 100);',
      '  return "g();\\n";',
      '};',
    ),
    'a.js': 'f();\n',
  });
  const { stdout, stderr } = project.spawn(
    'run t.js ./a.js --option n=1 --option list=a --option list=2'.split(' '),
  );
  expect(stdout).toBe(lines('--- a/a.js', '+++ b/a.js', '@@ -1,1 +1,1 @@', '-f();', '+g();'));
  expect(stderr).toContain(
    lines('["./a.js",1,["a",2],true]', './a.js: reported', 'pending', 'the end', 'seen: 1'),
  );
});

test('the scripts of a component are transformed in place', () => {
  const page = (word: string) =>
    `<template>ping</template>\n<script lang="ts">\nlet a: T = ${word};\n</script>\n`;
  const project = new Project({ 't.js': RENAME, 'src/a.vue': page('ping') });
  project.spawn(['run', 't.js', 'src', '--write']);
  expect(project.read('src/a.vue')).toBe(page('pong'));
});

test('a file that is not code is not checked as code', () => {
  const project = new Project({
    'transform.js': 'module.exports = () => "a { color: red }";',
    'a.css': 'a',
  });
  dropIn(project, ['--extensions=css', 'a.css']);
  expect(project.read('a.css')).toBe('a { color: red }');
});

test('a file that never parsed may be edited as text, but not through a broken tree', () => {
  const project = new Project({
    'text.js': 'module.exports = (file) => `// top\\n${file.source}`;',
    'tree.js': RENAME,
    'a.js': 'ping(1 2);\n',
  });
  expect(dropIn(project, ['-t', 'tree.js', '--parser=flow', 'a.js']).stdout).toMatch(/^1 errors/m);
  dropIn(project, ['-t', 'text.js', 'a.js']);
  expect(project.read('a.js')).toBe('// top\nping(1 2);\n');
});

test('work that fails after the last file fails the run', () => {
  const project = new Project({
    'transform.js': OBEYING,
    'a.js': 'void Promise.reject(new Error("forgotten"))',
  });
  expect(dropIn(project, ['a.js'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/transform\.js.*forgotten/),
  });
});

test.each([
  'module.exports = require("syngmod").toTransform("(call (:replace ping \\"pong\\"))");',
  'module.exports = (file, { j, syng }) => { const root = j(file.source); syng(root, "(call (:into ping))").replaceWith(j.identifier("pong")); return root.toSource(); }; module.exports.parser = "ts";',
])("SYNG in a transform reads a component's script in its own language: %s", (transform) => {
  const page = (word: string) => `<script lang="ts">\n${word}<T>(1);\n</script>\n`;
  const project = new Project({ 't.js': transform, 'a.vue': page('ping') });
  project.spawn(['run', 't.js', 'a.vue', '--write']);
  expect(project.read('a.vue')).toBe(page('pong'));
});

test('a value that was made a string is no result, in any kind of file', () => {
  const files = { 'a.css': '({})', 'b.vue': '[{}, {}]', 'c.js': 'void 0' };
  const project = new Project({
    'transform.js': 'module.exports = (file) => `${eval(file.source)}`;',
    ...files,
  });
  expect(dropIn(project, ['--extensions=css,vue,js', ...Object.keys(files)]).stdout).toMatch(
    /^3 errors/m,
  );
  expect(Object.keys(files).map((name) => project.read(name))).toEqual(Object.values(files));
});

test('Flow may become TypeScript, and JavaScript may not', () => {
  const project = new Project({
    'transform.js': 'module.exports = () => "class A { private a = b!; }";',
    'flow.js': '// @flow\nlet a: T;',
    'plain.js': 'let a;',
  });
  expect(dropIn(project, ['-sv2', 'flow.js', 'plain.js']).stdout).toMatch(
    /^ ERR plain\.js .*\n OKK flow\.js\n$/,
  );
});

test('a transform may write its file itself', () => {
  const transform =
    'module.exports = ({ path }) => (require("fs").writeFileSync(path, "g();"), "g();");';
  const project = new Project({ 'transform.js': transform, 'a.js': 'f();' });
  expect(dropIn(project, ['a.js']).stdout).toMatch(/^1 ok/m);
  project.run(['undo']);
  expect(project.read('a.js')).toBe('f();');
});

test('a child process that never ends is stopped too', () => {
  const wait = (code: string) =>
    `require("child_process").execFileSync(process.execPath, ["-e", "${code}"]).toString()`;
  const project = new Project({
    'transform.js': OBEYING,
    'a.js': wait('setInterval(() => {}, 1000)'),
    'b.js': wait('console.log(1)'),
  });
  expect(dropIn(project, ['--timeout=3', '-sv2', 'a.js', 'b.js']).stdout).toMatch(
    /ERR a\.js .*timed out.*\n OKK b\.js/,
  );
});
