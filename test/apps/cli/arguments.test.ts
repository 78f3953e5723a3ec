import { lines, Project } from '../../support/project';

test.each([
  [['rewrite', '(call save)', '-r', '--write'], /command:1:\d+: -r needs a value/],
  [
    ['rewrite', '(call save)', '-r', 'x', '--wirte'],
    /unknown flag --wirte\. Did you mean --write\?\n.*\n +\^{7}/,
  ],
  [['rewrite', '(call save)', '-r', 'x', '-r', 'y'], /given twice/],
  [['rewrite', '(call save)', '-r', 'x', '--write', '--check'], /cannot be used together/],
  [['rewrite', '(call save)', '-r', 'x', '--write=no'], /takes no value/],
  [['rewrite', '(call save)', '-r', 'x', '--write='], /takes no value/],
  [['find', '(call save)', '-h='], /takes no value/],
  [['rewrite', '(call save $doc)', '-r', 'f($dco)', '--write'], /template:1:3/],
  [['find', '(call save)', '--format', 'jsno'], /Did you mean json\?/],
  [['find', '(call save)', '--shard', '3/2'], /--shard takes a share/],
  [['find', '(call save)', '--timeout', 'soon'], /--timeout takes a number/],
  [['find', '(call save)', '-', 'a.js'], /takes no other paths/],
  [['find', '-p', 'f('], /query:1:\d+: the snippet does not parse/],
  [['find', '-f', 'none.syng'], /none\.syng cannot be read/],
  [['find'], /the query is missing/],
  [['fnd'], /unknown command fnd\. Did you mean find\?/],
  [['undo'], /nothing to undo/],
  [[], /a command is missing/],
])('%j is an error', (args, message) => {
  const project = new Project({ 'a.js': 'save(doc);\n' });
  const { code, stdout, stderr } = project.run(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([code, stdout, project.read('a.js')]).toEqual([2, '', 'save(doc);\n']);
});

test.each([
  [['--replace="x"'], 'v = "x";'],
  [['-r', '-$a'], 'v = -1;'],
  [['-r', '007'], 'v = 007;'],
  [['-r=true'], 'v = true;'],
])('%j reaches the template as it was typed', (args, wanted) => {
  expect(
    new Project().run(['rewrite', '(call f $a)', ...args, '-'], { input: 'v = f(1);' }).stdout,
  ).toBe(wanted);
});

test.each(['--replace=', '-r='])('%s is the empty template', (flag) => {
  const { stdout } = new Project().run(['rewrite', '(call f)', flag, '-'], {
    input: 'f(1);\ng();\n',
  });
  expect(stdout).toBe('g();\n');
});

test.each(['find', 'rewrite', 'check', 'test', 'undo'])(
  'the examples in the help of %s work',
  (name) => {
    const project = new Project({
      'src/a.js': lines('ajax(u);', '$.get(u);', 'old();'),
      'src/a.rs': 'fn f() { a.unwrap(); }',
      'rules.syng':
        '(:rule old (:match (call old)) (:fix "fresh()") (:severity warning) (:test "old();" "fresh();"))',
    });
    project.run(['run', 'rules.syng', '--write']);
    const examples = project.run([name, '--help']).stdout.match(/(?<=^ {2}syngmod ).*/gm);
    expect(examples).not.toBeNull();
    for (const example of examples!) {
      const { code, stderr } = project.shell(`syngmod ${example}`);
      expect({ example, code, stderr }).toMatchObject({ code: 0 });
    }
  },
);
