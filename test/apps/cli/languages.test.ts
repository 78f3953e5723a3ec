import { compile, find, rewrite } from '../../../src';
import { lines, Project } from '../../support/project';

const mixed = {
  'a.js': 'ping(1);\n',
  'a.py': 'ping(None)\n',
  'a.rs': 'fn f() { ping(1); }\n',
  script: 'ping(not a)\n',
  'Cargo.toml': '',
  'target/b.rs': 'fn f() { ping(1); }\n',
  'env/pyvenv.cfg': '',
  'env/b.py': 'ping(1)\n',
  'env/b.js': 'ping(1);\n',
};

test.each([
  [[], ['a.js', 'env/b.js']],
  [['--lang', 'python'], ['a.py']],
  [['--lang', 'rust'], ['a.rs']],
  [['**/*.{py,pyi}'], ['a.py']],
  [['--lang', 'python', 'script'], ['script']],
])('find with %j takes %j', (args, files) => {
  expect(new Project(mixed).run(['find', '(call ping)', '-l', ...args]).stdout).toBe(
    lines(...files),
  );
});

test('a named file of another language is an error, and is not edited', () => {
  const project = new Project(mixed);
  const { code, stderr } = project.run([
    'rewrite',
    'ping',
    '-r',
    'pong',
    'a.js',
    'a.py',
    '--write',
  ]);
  expect([code, project.read('a.py')]).toEqual([2, mixed['a.py']]);
  expect(stderr).toMatch(/a\.py: error: it is Python.*--lang python/);
});

test('each rule applies to its own language, and --lang picks among them', () => {
  const project = new Project({
    ...mixed,
    'r.syng':
      '(:rule js (:match ping)) (:rule py (:language python) (:match (null)) (:fix "0") (:test "not None" "not 0"))',
  });
  expect(project.run(['check', 'r.syng']).stdout.match(/^\S+?(?=:)/gm)).toEqual([
    'a.js',
    'a.py',
    'env/b.js',
  ]);
  expect(project.run(['check', 'r.syng', '--lang', 'python']).stdout).toMatch(/^a\.py.*\n$/);
  expect(project.run(['test', 'r.syng']).code).toBe(0);
});

test.each([
  ['latin-1', 'é', /^$/],
  ['latin-1', '€', /which has no "€"/],
  ['utf-7', 'a', /names the encoding utf-7/],
])('a file with the coding %s is given %s', (coding, text, complaint) => {
  const before = `# coding: ${coding}\nf("ü")\n`;
  const project = new Project({ 'a.py': Buffer.from(before, 'latin1') });
  const { code, stderr } = project.run([
    'rewrite',
    '-p',
    'f("ü")',
    '-r',
    `f("${text}")`,
    'a.py',
    '--write',
  ]);
  expect(stderr.match(/(error|refused): .*/)?.[0] ?? '').toMatch(complaint);
  expect(project.read('a.py', 'latin1')).toBe(code === 0 ? before.replace('ü', text) : before);
});

test('a huge file, and code that nests without end, are reported', () => {
  const project = new Project({
    'a.py': 'ping(1)\n'.repeat(2 ** 20 + 1),
    'a.rs': `fn f() { ${'m!('.repeat(200)}ping(1)${')'.repeat(200)} }`,
    'b.rs': `fn f() { ${'ping('.repeat(6000)}${')'.repeat(6000)} }`,
  });
  expect(project.run(['find', 'ping', 'b.rs']).stderr).toMatch(/nested too deeply/);
  expect(project.run(['find', 'ping', 'a.py']).stderr).toMatch(/too large.*8 MiB/);
  expect(project.run(['find', 'ping', 'a.rs']).stderr).toMatch(/^1 not searched/);
});

test('the style prettier asks for no Prettier in Python', () => {
  expect(rewrite('a', 'a', 'b', { language: 'python', style: 'prettier' })).toMatchObject({
    code: 'b',
    warnings: [],
  });
});

test('the library keeps a compiled query to its language', () => {
  expect(find('not a', compile('(unary not)', { language: 'python' }))).toHaveLength(1);
  expect(() => find('a', compile('a'), { filename: 'a.py' })).toThrow(/compiled for JavaScript/);
  expect(rewrite('-f(a)', '(call f $a)', () => '$a + 1', { language: 'python' }).code).toBe(
    '-(a + 1)',
  );
});

test.each([
  ['python', 'api.get(url, retry=None)', '(call (mem get api) url (prop retry None))'],
  ['rust', 'm::f(&a, dbg!(1))', '(call m::f (unary & a) (macro dbg 1))'],
])('explain writes a query for %s', (language, code, query) => {
  expect(new Project().run(['explain', '--lang', language, '--from-code', code]).stdout).toBe(
    lines(query),
  );
});
