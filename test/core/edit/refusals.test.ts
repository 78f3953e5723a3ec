import { rewritten } from '../../support/library';
import { isRefused } from '../../support/outcomes';

describe('refusals', () =>
  test.each([
    ['(global x)', '1', 'x = 2;', /would not parse/],
    ['get($p)', 'await $p', 'function g() { get(a || b); }', /await|something else/],
    ['lock()', 'a(); b();', 'v = lock();', /a value is needed/],
    ['f($$$a)', '$$$a + 1', 'v = f(1, 2);', /one value is needed/],
    ['(call f (:maybe (arg 1 $a)))', '$a + 1', 'v = f();', /leaves \$a unbound/],
    ['f($a)', 'get_$a()', 'f(b.c);', /cannot be part of a name/],
    ['(call f (str /(.*)/))', 'g($1)', 'f("a); evil(");', /is not code/],
    ['f($a)', 'g<T>($a)', 'f(a);', /comparisons/],
    ['f($a)', 'let t = $a;', 'let t; f(1);', /already been declared/],
    ['f($a)', 'const t = $a;', 'let t; { f(1); use(t); }', /another variable/],
    ['on(($e) => $b)', 'on(() => $b)', 'on((e) => e.x);', /without its declaration/],
    [
      'setup(); $d;',
      'try { $d; } catch {}',
      'setup(); const a = 1; use(a);',
      /without its declaration/,
    ],
    [
      'f($a)',
      '({ m() { return $a; } })',
      'class A extends B { m() { f(super.x); } }',
      /moves `super`/,
    ],
    ['f($a)', '() => $a', 'async () => f(await x);', /moves `await`/],
    [
      '$a.forEach(($x) => { $$$b })',
      'for (const $x of $a) { $$$b }',
      'xs.forEach((x) => { return; });',
      /moves `return`/,
    ],
    ['(bin (:replace + "*") (bin +))', undefined, 'a + b + c;', /something else/],
    ['(:replace (call (:replace f "g") $a) "h($a)")', undefined, 'f(1);', /collides/],
    ['(obj (prop url $u))', 'g($u)', 'v = { get url() { return 1; } };', /getter/],
    ['env($k)', 'process.env[$k]', 'function process() { env(k); }', /shadowed/],
    ['(var)', '', 'const a = 1;\nexport { a };', /would not parse/],
    ['(:replace-in (str* /ab/) "x")', undefined, '"a" + "b";', /not all inside one string/],
    ['(:text "b\\")")', 'x', 'f("ab");', /would not parse/],
  ])('%s with %s on %s', (query, template, source, reason) => {
    const { code, refused } = rewritten(query, template, source);
    expect(refused.map(({ message }) => message)).toEqual([expect.stringMatching(reason)]);
    expect(code).toBe(source);
  }));

test('a refused edit does not hold back the others, inside it or beside it', () => {
  const { code, refused } = rewritten('(global x)', '1', 'f(x);\nx = g(x);\nx++;\n');
  expect(code).toBe('f(1);\nx = g(1);\nx++;\n');
  expect(refused.map(({ start }) => [start.line, start.column])).toEqual([
    [2, 1],
    [3, 1],
  ]);
});

test('thousands of refusals in one file leave the right edits standing', () => {
  const source = Array.from(
    { length: 2500 },
    (_, index) => `${index % 5 === 0 ? 'async ' : ''}function f${index}() { get(a); }\n`,
  ).join('');
  const { edits, refused } = rewritten('get($p)', 'await $p', source);
  expect([edits.length, refused.length]).toEqual([500, 2000]);
});

describe('a misreading is shown', () =>
  isRefused([
    [
      'get($p)',
      'await $p',
      'function f() { get(a || b); }',
      /`await \(a \|\| b\)` would be a call expression/,
    ],
  ]));

describe.each(['oxc', 'babel'])('with %s', (parser) => {
  const js = { parser };

  describe('a result that would not parse is shown', () =>
    isRefused([
      [
        'function $f($$$p) { $$$b }',
        'const $f = ($$$p) => { $$$b };',
        'export default function App() {}',
        /would not parse at `export default const App = \(\) => \{\};`/,
        js,
      ],
      ['h($t)', '<$t />', 'é();\nh("div")\nb();', /would not parse at `<"div" \/>`/, js],
    ]));
});
