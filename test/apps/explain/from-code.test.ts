import fc from 'fast-check';
import { compile, find } from '../../../src';
import { queryFromCode } from '../../../src/apps/explain/from-code';
import { layOut } from '../../../src/apps/explain/query-text';
import { jsonOf } from '../../../src/core/query/read/json';
import { lines, Project } from '../../support/project';

const fromCode = (text: string) => queryFromCode({ name: 'code', text });

describe('--from-code', () => {
  const atom = fc.constantFrom(
    ...[
      'a',
      '$',
      '$x',
      '$$y',
      '$$$',
      '_',
      'é',
      'undefined',
      'this',
      'null',
      'true',
      '0',
      '1.5',
      '0x10',
      '1e999',
      '2n',
    ],
    ...['""', '"a\\n\\"b"', "'\\\\d'", '/[/]a/g', '`t`', '[]', '{}', 'import.meta', 'new.target'],
  );
  const shapes = [
    ...[
      'A(B)',
      'A()',
      'A(B, ...A)',
      'A?.(B)',
      'new A(B)',
      'A.b',
      'A._',
      'A?.true',
      'A[B]',
      'A["k"]',
      'import(A)',
    ],
    ...[
      'A + B',
      'A / B',
      'A ?? B',
      'A in B',
      'A !== B',
      '-A',
      '!A',
      'typeof A',
      'await A',
      'x++',
      'A ? B : A',
      'A, B',
    ],
    ...[
      'x = A',
      'x /= A',
      'x ||= A',
      '[x, , y] = A',
      '[A, , ...B]',
      '[,]',
      '`a${A}b`',
      'A`x${B}`',
      'A as T',
      'A!',
      'A<T>(B)',
    ],
    ...[
      '{ k: A, "a b": B, 1: x, x }',
      '{ [A]: B, ...A }',
      '{ m() { return A; }, get g() { return; } }',
      'x => A',
    ],
    ...[
      'async function* f(p = A, { q }, ...r) { yield B; }',
      'class K extends A { #p = B; m() { this.#p; } }',
    ],
    ...['<a b="c&amp;" d={A} e {...B}> t {A}<i /></a>', '<X.Y x:y="1" />', '<>{B}</>'],
    ...[
      '() => { if (A) B; else { let z = A, w; } }',
      '() => { for (const i of A) { try { B; } catch {} } }',
    ],
  ];
  const { code } = fc.letrec<{ code: string }>((tie) => ({
    code: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      atom,
      ...Array.from({ length: 4 }, () =>
        fc
          .tuple(fc.constantFrom(...shapes), tie('code'), tie('code'))
          .map(([shape, a, b]) =>
            shape.replace(/\b[AB]\b/g, (hole) => `(${hole === 'A' ? a : b})`),
          ),
      ),
    ),
  }));

  test('always selects its own code, as text and as JSON', () => {
    fc.assert(
      fc.property(code, (text) => {
        const form = fromCode(text);
        expect(layOut(form)).not.toContain(':code');
        const source = `async function main() { use((${text})); }`;
        const [{ captures }] = find(source, '(call use $it)', { filename: 'a.tsx' });
        const own = expect.objectContaining(captures.it);
        expect(find(source, layOut(form), { filename: 'a.tsx' })).toContainEqual(own);
        expect(find(source, compile(jsonOf(form)), { filename: 'a.tsx' })).toContainEqual(own);
      }),
      { seed: 9, numRuns: 400 },
    );
  });

  test.each([
    'import a, { b as c } from "m";',
    'import "m";',
    'export * as n from "m";',
    'export { a as default };',
    'export default function () {}',
    'export const a = 1, { b } = c;',
    'interface A<T> extends B { c?: T[] }',
    'declare module "m" { import a from "b"; }',
    'enum E { a = 1 }',
    'switch (a) { case 1: break; }',
    'a: while (b) continue a;',
    '// note',
    `f(${'['.repeat(300)}${']'.repeat(300)})`,
  ])('selects %s', (text) => {
    expect(
      find(text, layOut(fromCode(text)), { filename: 'a.ts' }).map((match) => match.text),
    ).toContain(text);
  });

  test.each([
    ['f()', 'f(1)'],
    ['a.b', 'a[b]'],
    ['x += 1', 'x -= 1'],
    ['<a b="1" />', '<a b="2" />'],
    ['() => g(1)', '() => g(2)'],
  ])('tells %s from %s', (text, other) => {
    expect(find(other, layOut(fromCode(text)))).toEqual([]);
  });
});

describe('the command', () => {
  const project = new Project({
    'a.js': lines('ajax("/x", { n: 2 });', 'function f() { a[b](...c); }'),
  });
  const explain = (...args: string[]) => project.run(['explain', ...args]);

  test('expands macros and lists the words', () => {
    expect(explain('(:def m (call (:or get \\1) $u)) (m! put)').stdout).toBe(
      lines('(call (:or get put) $u)', '; A file must contain: get or put'),
    );
  });

  test('prints JSON', () => {
    const json = ['call', '$$x', { str: '/x' }, { pattern: '^a' }, ['arg', '2..', 1]];
    expect(
      JSON.parse(explain('(call $$x "/x" /^a/ (arg 2.. 1))', '--format', 'json').stdout),
    ).toEqual(json);
  });

  test.each([
    ['(call ajax)', '1:1', /the query matches here/],
    ['(call ajax (:into (str)) _)', '1:6', /the query matches here/],
    ['(call ajax "/y" _)', '1:3', /query:1:12: "\/y" fails/],
    ['(call ajax $url)', '1', /which has 2 arguments/],
    ['(call ajax _ (obj (prop n 3)))', '1:1', /query:1:27: 3 fails[^]*a\.js:1:17/],
    ['(:inside (fun g) (call))', '2:16', /nothing above/],
    ['(call (mem b))', '2:16', /\(mem b\) fails: the key is computed/],
    ['(call _ $x)', '2:16', /A spread passes only/],
    ['(:def m (call get)) m!', '1:1', /query:1:15: get fails[^]*in the macro m!/],
  ])('%s at %s', (query, place, message) => {
    expect(explain(query, '--at', `a.js:${place}`)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(message),
    });
  });

  test.each([
    [['--from-code', 'f(1'], /code:1:\d: the code does not parse/],
    [['(call)', '--at', 'a.js'], /--at takes a place/],
    [['(call)', '--at', 'a.js:9:1'], /a\.js: error: it has no line 9/],
    [['(call)', '--at', 'b.js:1:1'], /b\.js: error: it cannot be read/],
  ])('refuses %j', (args, message) => {
    expect(explain(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});
