import { fixturePair } from '../../../../support/fixtures';
import { rewritten } from '../../../../support/library';

type Row = [
  query: string,
  template: string | undefined,
  before: string,
  after: string,
  options?: object,
];
const ts = { filename: 'a.tsx' };

const rewrites = (rows: Row[]) =>
  test.each(
    rows.map(([query, template, before, after, options]) => ({
      query,
      template,
      before,
      after,
      options,
    })),
  )('$query with $template on $before', ({ query, template, before, after, options }) => {
    expect(rewritten(query, template, before, options)).toMatchObject({ code: after, refused: [] });
  });

describe('parentheses', () =>
  rewrites([
    [
      'len($a)',
      '$a.length',
      'v = [len(1), len(a?.b), len(new A), len(-x), len(x!), len(x as T)];',
      'v = [(1).length, (a?.b).length, (new A).length, (-x).length, x!.length, (x as T).length];',
      ts,
    ],
    ['$o.foo()', '$o.bar()', 'a?.b.foo().c; (a?.b).foo();', 'a?.b.bar().c; (a?.b).bar();'],
    [
      'f($a)',
      '$a',
      'for (x = f(a in b); ; ); class A extends f(a || b) {}',
      'for (x = (a in b); ; ); class A extends (a || b) {}',
    ],
    [
      'f($a)',
      '$a',
      'f("use strict"); f({}).b; g(f((a, b)));',
      '("use strict"); ({}).b; g((a, b));',
    ],
    ['f($a)', '$a', 'export default f(function () {}).x;', 'export default (function () {}).x;'],
    [
      'f($a)',
      '$a',
      'export default f(function g() { g(); });',
      'export default function g() { g(); };',
    ],
    [
      'f($a)',
      '$a',
      'export default f(class Map {}); new Map();',
      'export default (class Map {}); new Map();',
    ],
    ['f($a)', '$a < 1', 'v = f(<i />);', 'v = (<i />) < 1;'],
    ['f($a)', '$a & m', 'v = f(x as T);', 'v = (x as T) & m;', ts],
    [
      '(fun _ (:replace (arg 1)))',
      undefined,
      'f(async res => go(), x => 1);',
      'f(async () => go(), () => 1);',
    ],
    [
      '(fun _ (arg 1 (:replace e "e: E, i")))',
      undefined,
      'on(e => 1, (e) => 2);',
      'on((e: E, i) => 1, (e: E, i) => 2);',
      ts,
    ],
    [
      'function ($$$p) { return $e; }',
      '$$$p => $e',
      'f(function (a) { return a; }, function ({ b }) { return b; });',
      'f(a => a, ({ b }) => b);',
    ],
    ['f($a)', '-$a', 'v = f(-a);', 'v = -(-a);'],
    ['f($a)', 'g($a)', 'f(/** @type {T} */ (x));', 'g(/** @type {T} */ (x));'],
    [
      'Array<$T>',
      '$T[]',
      'let x: Array<A | B>, y: Array<string>;',
      'let x: (A | B)[], y: string[];',
      ts,
    ],
    ['f($a)', '$a', '// @flow\nv = f((x: T)).y;', '// @flow\nv = (x: T).y;'],
  ]));

describe('nothing merges', () =>
  rewrites([
    [
      'f($a)',
      '$a',
      'v = [a-f(-b), typeof f(x), a/f(/x/), typeof(f(y))];',
      'v = [a- -b, typeof x, a/ /x/, typeof(y)];',
    ],
    ['[$a]', '$a', 'function f() { return[x]; }', 'function f() { return x; }'],
    ['trace()', '', 'a()\ntrace();\n[1].x()\n', 'a()\n;[1].x()\n'],
    ['trace()', '', 'a()\ntrace()\n;[1].x()\n', 'a()\n;[1].x()\n'],
    ['if ($c) { $$$b }', '$$$b', 'if (a) { p() } z()', 'p(); z()'],
    ['(comment /TODO/)', '', '() => { return/* TODO\n*/x }', '() => { return\nx }'],
    ['n++', 'add(n)', 'n++\n(b)()\n', 'add(n)\n;(b)()\n'],
    ['f($a)', '[$a].x()', ...fixturePair('semicolons/before-bracket.js')],
    ['f($a)', '$a', 'a;\nb\nf(`t`)\n', 'a;\nb\n;`t`\n'],
    [
      'var $x = $y',
      'let $x = $y',
      'for (var i = 0; ; ) {}\nexport var z = 2;\nif (a) var q = 1;',
      'for (let i = 0; ; ) {}\nexport let z = 2;\nif (a) { let q = 1; }',
    ],
    ['lock()', 'a(); b();', 'x = () => lock();', 'x = () => { a(); b(); };'],
  ]));

describe('deletion', () =>
  rewrites([
    [
      'x()',
      '',
      'f(x(), a); f(a, x(),); f(x(),); v = [ a, x(), x() ];',
      'f(a); f(a,); f(); v = [ a ];',
    ],
    ['x()', '', 'v = [a, /* k */ x() /* j */, (x()), b];', 'v = [a, /* k */ /* j */ b];'],
    ['x()', '', ...fixturePair('deletion/last-element.js')],
    ['x()', '', ...fixturePair('deletion/statements.js')],
    ['(obj (:replace (prop old)))', undefined, ...fixturePair('deletion/comma-first.js')],
    [
      '(obj (:replace (prop old)))',
      undefined,
      'interface I { old: 1; b: 2 }',
      'interface I { b: 2 }',
      ts,
    ],
    ['(jsx A (:replace (attr old)))', undefined, ...fixturePair('deletion/attributes.js')],
    [
      '(import "m" (:replace a))',
      undefined,
      'import { a } from "m";\nimport d, { a as x } from "m";\n',
      'import d from "m";\n',
    ],
    [
      '(import "m" (:replace default))',
      undefined,
      'import d, { a } from "m";\n',
      'import { a } from "m";\n',
    ],
    [
      '(:and (:kind VariableDeclarator) (:text /^old/))',
      '',
      'let a, old = 1;\nlet old2, old3;\n',
      'let a;\n',
    ],
    [
      '(comment /TODO/)',
      '',
      '// TODO a\nf(/* TODO */ a); // TODO b\nv = <a>{/* TODO */}</a>;',
      'f(a);\nv = <a></a>;',
    ],
    ['(:kind type_annotation)', '', 'function f(x: number): string {}', 'function f(x) {}', ts],
    ['(fun old)', '', ...fixturePair('deletion/method-and-export.js')],
  ]));

describe('comments', () =>
  rewrites([
    ['a.b($x, $y)', 'c($y, $x)', ...fixturePair('comments/swapped-arguments.js')],
    ['(call (mem g))', 'h()', 'f(/* 1 */)\n// 2\n.g();', '/* 1 */ // 2\nh();'],
    ['wrap($a)', '$a', 'x = wrap(a // why\n);\n', 'x = a; // why\n'],
    ['f($a, $b)', 'g($a)', 'f(a, () => { /* inner */ });', '/* inner */ g(a);'],
    ['$o.old()', '$o.neu()', ...fixturePair('comments/method-chain.js')],
    ['f($a)', 'g($a) // n', 'f(1);z()', 'g(1); // n\nz()'],
    ['f($$$a)', 'g($$$a)', 'f(/* none */);', 'g(/* none */);'],
    ['const $v = $e; return $v;', 'return $e;', ...fixturePair('comments/merged-statements.js')],
    ['<A />', '<B />', 'v = <p><A /* why */ /></p>;', 'v = <p>{/* why */}<B /></p>;'],
    ['trace()', '// was traced', 'a();\ntrace();\nb();', 'a();\n// was traced\nb();'],
    ['(comment /^old (.*)/)', '// new $1', 'f(/* old x */ a);', 'f(// new x\n a);'],
  ]));

describe('names', () =>
  rewrites([
    ['f($a)', 'process($a)', 'function process() { f(k); }', 'function process() { process(k); }'],
    [
      'f()',
      'process.env',
      'import process from "node:process"; f();',
      'import process from "node:process"; process.env;',
    ],
    [
      '(id x)',
      'y',
      'import { x } from "m"; export { x }; ({ x = 1 }) => <x.A></x.A>;',
      'import { x as y } from "m"; export { y as x }; ({ x: y = 1 }) => <y.A></y.A>;',
    ],
    [
      '(obj (prop (:replace a "b")))',
      undefined,
      'f({ a }); const { a = 1 } = z;',
      'f({ b: a }); const { b: a = 1 } = z;',
    ],
    [
      '(import "m" (:replace a "b"))',
      undefined,
      'import { a } from "m"; import { a as z } from "m";',
      'import { b as a } from "m"; import { b as z } from "m";',
    ],
    ['(obj (prop a (:replace _ "z.y")))', undefined, '({ a = 1 } = o);', '({ a: z.y = 1 } = o);'],
    ['(obj (prop a (:replace _ "z = 2")))', undefined, '({ a = 1 } = o);', '({ a: z = 2 } = o);'],
    ['(export (:replace a "b"))', undefined, 'let a; export { a };', 'let a; export { a as b };'],
    [
      '(:replace-in (id /o/g) "a")',
      undefined,
      'f({ foo }, <Foo.X></Foo.X>);',
      'f({ foo: faa }, <Faa.X></Faa.X>);',
    ],
    ['(mem (:replace (id+ b) "c"))', undefined, "a.b; a['b'];", "a.c; a['c'];"],
    ['(fun _ (arg 1 (:replace x "y")))', undefined, '(x: T = 1) => 0;', '(y: T = 1) => 0;', ts],
    [
      'ajax($u)',
      'fetch($u)',
      '(fetch) => ajax(u);',
      '(fetch) => fetch(u);',
      { allowShadowed: true },
    ],
    [
      'f($u)',
      'log(name, event, $u)',
      '(name, event) => f(u);',
      '(name, event) => log(name, event, u);',
    ],
    [
      'function () { $$$b }.bind(this)',
      '() => { $$$b }',
      'v = function () { this.x; }.bind(this);',
      'v = () => { this.x; };',
    ],
    [
      '$a.forEach(($x) => { $$$b })',
      'for (const $x of $a) { $$$b }',
      'xs.forEach((x) => { use(x); });',
      'for (const x of xs) { use(x); }',
    ],
    [
      'function (e) { $$$b }',
      '(e) => { $$$b }',
      'on(function (e) { use(e); });',
      'on((e) => { use(e); });',
    ],
  ]));

describe('JSX, methods and operators', () =>
  rewrites([
    [
      '(jsx A (attr x (:replace _ "a + 1")))',
      undefined,
      'v = [<A x="1" />, <A x={2} />];',
      'v = [<A x={a + 1} />, <A x={a + 1} />];',
    ],
    ['(jsx A (attr x $v))', 'f($v)', 'v = <A x="a\\n&amp;" />;', 'v = f("a\\\\n&");'],
    [
      'f($v)',
      '<A y="$v">$<v|upper></A>',
      'v = f("a\\"<{");',
      'v = <A y="a&quot;<{">A"&lt;&#123;</A>;',
    ],
    [
      '<A>$$$c</A>',
      '<B><i />$$$c<i /></B>',
      'v = <A> hi {x} </A>;',
      'v = <B><i /> hi {x} <i /></B>;',
    ],
    [
      '<A>$$$c</A>',
      '$$$c',
      'v = <p>a<A> big </A>b<A><i /> </A>c</p>;',
      'v = <p>a big b<i /> c</p>;',
    ],
    ['<A>$c</A>', '<B>$c</B>', 'v = <p><A>{a} </A>b</p>;', 'v = <p><B>{a} </B>b</p>;'],
    [
      '<A>$$$c</A>',
      '[$$$c]',
      'v = <A>Hi {a} {b}!\n {c}</A>;',
      'v = ["Hi", " ", a, " ", b, "!", c];',
    ],
    [
      '(child _ (:into (:capture s (str))))',
      '{t($s)}',
      'v = <p>Hi <i /> x</p>;',
      'v = <p>{t("Hi")} <i /> {t("x")}</p>;',
    ],
    [
      '(child _ (str))',
      't($0)',
      'v = <p>Hi <i />{"x"}</p>;',
      'v = <p>{t("Hi")} <i />{t("x")}</p>;',
    ],
    ['(child _ (str /^\\d+/))', '$0 item(s)', 'v = <p> 2 </p>;', 'v = <p> 2 item(s) </p>;'],
    [
      '(child _ (str))',
      '<b>$0</b>',
      'v = <p>a <i /> c</p>;',
      'v = <p><b>a</b> <i /> <b>c</b></p>;',
    ],
    ['<i />', '$0<br />', 'v = <p>a <i /> c</p>;', 'v = <p>a <i /><br /> c</p>;'],
    ['<A />', 'f()', 'v = <p><A /></p>;', 'v = <p>{f()}</p>;'],
    [
      '(jsx p _ (child 1 (:replace (str "Hi") "{t($<0|count>)}")))',
      undefined,
      'v = <p> Hi </p>;',
      'v = <p> {t(1)} </p>;',
    ],
    ['(obj (prop f $v))', 'g($v)', 'v = { async f(a) {} };', 'v = g(async function (a) {});'],
    ['(obj (prop f (:replace _ "g")))', undefined, 'v = { async f(a) {}, h };', 'v = { f: g, h };'],
    ['(bin (:replace == "==="))', undefined, 'a == b;', 'a === b;'],
    ['(bin $op $a $b)', '$b $op $a', 'a - b * c;', 'c * b - a;'],
  ]));

describe('text stays text', () =>
  rewrites([
    [
      'f($m)',
      'g(`$m{`, /$m/, /[$m]/) /* $m*/',
      'f("a-*/$");',
      'g(`a-*/\\${`, /a-\\*\\/\\$/, /[a\\-*\\/$]/) /* a-* /$*/;',
    ],
    ['f($m)', 'g("$m") // $m', 'f("a\\nb")\n', 'g("a\\nb") // a b\n'],
    [
      '(:replace-in (str /a/g) "\'")',
      undefined,
      "f('\\x61ba', <i b='a' />);",
      "f('\\'b\\'', <i b='&#39;' />);",
    ],
    ['(:replace-in (tpl* /api/) "v2`")', undefined, 'f(`/api/${x}`);', 'f(`/v2\\`/${x}`);', ts],
    ['(:replace-in (str+ /ab/) "Z")', undefined, 'v = "ab" + y;', 'v = "Z" + y;'],
    [
      '(:replace-in (comment /TODO/) "FIX")',
      undefined,
      'f(); /* TODO: TODO */',
      'f(); /* FIX: TODO */',
    ],
    ['f($a)', 'g("\\0$a", /$a/)', 'f("1"); f("");', 'g("\\0\\x31", /1/); g("\\0", /(?:)/);'],
    ['(:text /foo(\\d)/)', 'bar$1', 'foo1("foo2"); // foo3', 'bar1("bar2"); // bar3'],
    ['(str /^old_(.+)/)', '$<1|raw>', 'f("old_a.b");', 'f(a.b);'],
    ['f($$$a)', 'g([0, $<for x in a join ", ">h($x)$<end>, 1])', 'f();', 'g([0, 1]);'],
  ]));

describe('nesting and branches', () =>
  rewrites([
    [
      '(:or (call f $a) (call g $b))',
      '$<if a>x($a)$<end>$<if b>y($b)$<end>',
      'f(1); g(2);',
      'x(1); y(2);',
    ],
    ['(call f)', '$0.x', 'f(f())', 'f(f().x).x'],
    [
      '(call f (:replace $a "$b") (:replace $b "$a"))',
      undefined,
      'f(1, f(2, 3));',
      'f(f(3, 2), 1);',
    ],
    [
      '(call f (:replace a "g($0)") (:replace b "h($0)"))',
      undefined,
      'f(a, b);',
      'f(g(f(a, b)), h(f(a, b)));',
    ],
    ['f($a, $b)', 'g($b)', 'f(f(1, 2), f(3, 4));', 'g(g(4));'],
    [
      '(:or (call drop) (:and (call f $$$a) (:replace _ "g($$$a)")))',
      undefined,
      'f(f(1), 2);',
      'g(g(1), 2);',
    ],
    [
      '(:or (:replace (call drop)) (:replace (call f $$$a) "g(0, $$$a)"))',
      undefined,
      'f(drop(), 1, drop());',
      'g(0, 1);',
    ],
  ]));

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

describe('warnings', () =>
  test.each([
    ['(call f (arg 1 $a))', 'g($a)', 'f(a, opts);', ['the argument `opts`']],
    ['(call f (obj (prop a $a)))', 'g($a)', 'f({ a, b: 1 });', ['the property `b: 1`']],
    [
      '(jsx A (attr a $a))',
      'g($a)',
      'v = <A a={1} b>c</A>;',
      ['the attribute `b`', 'the child `c`'],
    ],
    ['(call f $a)', 'g($a)', 'f?.(a); f<T>(a);', ['`?.`', 'the type arguments `<T>`']],
    ['(mem old $o)', 'get($o)', 'a?.b.old.c; a?.b.old;', ['no longer skips']],
    ['(assign $a $b)', 'set($a, $b)', 'a += 1;', ['`+=`']],
    ['f($a)', 'g($a, $a)', 'f(h()); f(() => h());', ['repeats `h()`']],
    ['(call f $a $b)', 'g($a)', 'f(a, b);', []],
    ['(call f)', 'g($0)', 'f(a, b);', []],
    ['(call f)', '', 'f(a, b);', []],
  ])('%s with %s on %s', (query, template, source, wanted) => {
    const { warnings } = rewritten(query, template, source, ts);
    expect(warnings.map(({ message }) => message)).toEqual(
      wanted.map((part) => expect.stringContaining(part)),
    );
  }));

describe('errors in a template', () =>
  test.each([
    [
      '(call f $doc)',
      'g($dco)',
      /^template:1:3: the query does not capture \$dco\. Did you mean \$doc\?/,
    ],
    ['(call f $a)', '$<a|uper>', /unknown filter uper\. Did you mean upper\?/],
    ['(call f $a)', '$<a|replace "x">', /is written \$<name\|replace \/pattern\/ "text">/],
    ['(call f $a)', 'g($a', /does not parse: it ends too early/],
    ['(call f $a)', 'g($a $a)', /^template:1:6: the template does not parse/],
    ['(call f $a)', '$<if a>g()', /never closed/],
    ['(call f $a)', '$<end>', /closes nothing/],
    ['(call /(a)/ /(b)/)', 'g($1)', /two places/],
    ['(call f (:not $a))', 'g($a)', /does not capture/],
    ['(call (:replace f "g($x)"))', undefined, /^query:1:22: /],
    ['(call (:replace f "g"))', 'h', /Use one or the other/],
    ['(call f)', undefined, /nothing to replace with/],
  ])('%s with %s', (query, template, message) => {
    expect(() => rewritten(query, template, '')).toThrow(message);
  }));
