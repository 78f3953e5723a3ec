// Most tests run the command in their own process. These show that a real process does the same.
import { lines, Project } from '../../support/project';

const FILES = {
  'a.js': 'import $ from "jquery";\nping(1);\n$.get("/a");\n',
  'b.js': 'export function tick() {}\n',
  'broken.js': 'ping(',
  'r.syng': '(:rule r (:match (call ping $a)) (:fix "pong($a)") (:test "ping(1);" "pong(1);"))',
};

function outcomeOf(way: 'run' | 'spawn', args: string[], input: string) {
  const project = new Project(FILES);
  project.run(['rewrite', 'tick', '-r', 'tock', 'b.js', '--write']);
  const { code, stdout, stderr } = project[way](args, { input });
  const withoutTimes = stdout.replace(/ \d{4}-\S+Z /g, '');
  return {
    code,
    stdout: withoutTimes,
    stderr,
    files: [project.read('a.js'), project.read('b.js')],
  };
}

test.each<[args: string[], code: number, input: string]>([
  [['find', '(call ping)'], 2, ''],
  [['find', '(call none)'], 1, ''],
  [['rewrite', 'ping', '-r', 'pong', 'a.js', '--write', '-i'], 0, 'y\n'],
  [['rewrite', 'ping', '-r', 'pong', '-'], 0, 'ping("é");'],
  [['run', 'r.syng', 'a.js'], 0, ''],
  [['run', 'ajax-to-fetch', 'a.js', '--write'], 0, ''],
  [['check', 'r.syng', 'a.js'], 1, ''],
  [['check', 'r.syng', 'a.js', '--format', 'sarif'], 1, ''],
  [['test', 'r.syng'], 0, ''],
  [['undo'], 0, ''],
  [['journal'], 0, ''],
  [['journal', '--keep', '0'], 0, ''],
  [['explain', '(call ping)', '--at', 'a.js:2:1'], 0, ''],
  [['repl', 'b.js'], 0, lines('(:b.js:1:17).rename(send)', '^write')],
  [['fnd'], 2, ''],
])('%j exits with %i', (args, code, input) => {
  const spawned = outcomeOf('spawn', args, input);
  expect(spawned.code).toBe(code);
  expect(outcomeOf('run', args, input)).toEqual(spawned);
});
