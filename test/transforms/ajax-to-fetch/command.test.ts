// The migration as a command: the files that it skips, its options, shards and review.
import fs from 'node:fs';
import { lines, Project } from '../../support/project';

const RUN = ['run', 'ajax-to-fetch'];

test('minified files and jQuery are counted, and not rewritten', () => {
  const { stdout, stderr } = new Project({
    'a.js': `var table = [${'1,'.repeat(2000)}];\n$.get("/a");`,
    'b.min.js': '$.get("/b");',
    'packed.js': `!function(){${'$.get("/c");'.repeat(50)}}();`,
    'jquery.js': fs.readFileSync(require.resolve('jquery')),
  }).run(RUN);
  expect(stdout.match(/^\+\+\+ .*/gm)).toEqual(['+++ b/a.js']);
  expect(stderr).toContain('Not rewritten: 2 minified files with calls and 1 copy of jQuery.');
});

const placesIn = (output: string) => output.match(/^\w+\.js:\d+/gm);

test('any other file that does not parse costs only itself', () => {
  const { code, stdout, stderr } = new Project({ 'a.js': '$.get("/a");', 'b.js': '$.get(' }).run(
    RUN,
  );
  expect([code, placesIn(stderr)]).toEqual([2, ['b.js:1']]);
  expect(stdout).toContain('+apiFetch(');
});

test.each([
  ['helper=a.js', /no option helper.*helpers, from, globalHooks/],
  ['globalHooks=yes', /takes stop or ignore or port/],
  ['shared=folder', /takes the path of a \.js/],
  ['name=class', /free name/],
  ['name=a-b', /free name/],
  ['name=fetch', /free name/],
  ['helpers=folder', /takes the path of a \.js/],
])('--option %s is an error', (option, message) => {
  const result = new Project({ 'a.js': '$.get("/a");' }).run([...RUN, '--option', option]);
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('--list names it, with its options', () => {
  expect(new Project().run(['run', '--list']).stdout).toMatch(
    /^ajax-to-fetch .*\n +--option helpers=PATH/,
  );
});

const esm = (...calls: string[]) => lines('import $ from "jquery";', ...calls);

const MODULES = {
  'a/a.js': esm('$.get("/a");'),
  'b.js': esm('$.post("/b", { b });'),
  'c.js': esm('$.ajax({ url, cache: false });', '$.ajax(settings);'),
  'z.js': esm('await $.get("/z");'),
};

test("the shards' patches together are one run's, and git applies it", () => {
  const project = new Project(MODULES);
  const parts = (patch: string) => patch.split(/^(?=--- )/m).filter(Boolean);
  const shards = ['1/3', '2/3', '3/3'].map(
    (shard) => project.run([...RUN, '--shard', shard]).stdout,
  );
  const whole = project.run(RUN).stdout;
  expect(shards.filter(Boolean).length).toBeGreaterThan(1);
  expect(shards.flatMap(parts).sort()).toEqual(parts(whole).sort());
  project.git(['apply'], whole);
  expect(project.run([...RUN, '--check']).code).toBe(0);
});

test('undo takes the helpers away too', () => {
  const project = new Project(MODULES);
  project.run([...RUN, '--write']);
  expect(fs.existsSync(project.path('fetch-helpers.js'))).toBe(true);
  project.run(['undo']);
  expect([fs.existsSync(project.path('fetch-helpers.js')), project.read('b.js')]).toEqual([
    false,
    MODULES['b.js'],
  ]);
});

test('JSON has the new file and what was left, and --check fails', () => {
  const { code, stdout } = new Project(MODULES).run([...RUN, '--check', '--format', 'json']);
  const { files } = JSON.parse(stdout);
  expect(files.map(({ file }: { file: string }) => file)).toEqual([
    'a/a.js',
    'b.js',
    'c.js',
    'fetch-helpers.js',
    'z.js',
  ]);
  expect(files[2].warnings).toMatchObject([
    { start: { line: 3 }, message: expect.stringMatching(/^left: /) },
  ]);
  expect(code).toBe(1);
});

test('-i asks about each site, and the import follows the answers', () => {
  const project = new Project({
    'a.js': esm('$.post("/a", { a });', '$.get("/b");', '$.get("/c");'),
  });
  project.run([...RUN, '-i', '--write'], { input: 'n\ny\nq\n' });
  expect(project.read('a.js').match(/^(\$\.\w+|apiFetch)/gm)).toEqual([
    '$.post',
    'apiFetch',
    '$.get',
  ]);
  expect(project.read('a.js')).toContain('import { apiFetch, ignoreFailure }');
});

test('source from standard input gets the helper inline', () => {
  const { stdout } = new Project().run([...RUN, '-'], { input: esm('$.get("/a");') });
  expect(stdout).toMatch(/^apiFetch\([^]*\nfunction apiFetch\(/);
});
