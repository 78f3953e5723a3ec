import fc from 'fast-check';
import { compile, find } from '../../../src';
import { queryFromCode } from '../../../src/apps/explain/from-code';
import { javascript } from '../../../src/project/workspace/languages';
import { layOut } from '../../../src/apps/explain/query-text';
import { jsonOf } from '../../../src/core/query/read/json';

const fromCode = (text: string) => queryFromCode({ name: 'code', text }, javascript);

describe('--from-code', () => {
  const atom = fc.constantFrom(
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
    '""',
    '"a\\n\\"b"',
    "'\\\\d'",
    '/[/]a/g',
    '`t`',
    '[]',
    '{}',
    'import.meta',
    'new.target',
  );
  const shapes = [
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
    '{ k: A, "a b": B, 1: x, x }',
    '{ [A]: B, ...A }',
    '{ m() { return A; }, get g() { return; } }',
    'x => A',
    'async function* f(p = A, { q }, ...r) { yield B; }',
    'class K extends A { #p = B; m() { this.#p; } }',
    '<a b="c&amp;" d={A} e {...B}> t {A}<i /></a>',
    '<X.Y x:y="1" />',
    '<>{B}</>',
    '() => { if (A) B; else { let z = A, w; } }',
    '() => { for (const i of A) { try { B; } catch {} } }',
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

  test('describes a throw statement by its own selector', () => {
    expect(layOut(fromCode('throw new Error("a");'))).toBe('(throw (of Error "a"))');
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
