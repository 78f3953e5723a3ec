import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const TS = { filename: 'a.ts' };

/** Each row is some code, and what the query makes of it. */
function adds(query: string, rows: [string, string][], options = {}) {
  isQuiet(rows.map(([before, after]) => [query, undefined, before, after, options]));
}

describe('an item goes at the end of its list, in the layout of that list', () => {
  adds('(call f (:add "z"))', [
    ['f();', 'f(z);'],
    ['f(a);', 'f(a, z);'],
    ['f(\n  a,\n  b\n);', 'f(\n  a,\n  b,\n  z\n);'],
    ['f(\r\n\ta,\r\n);', 'f(\r\n\ta,\r\n\tz,\r\n);'],
    ['f(\n  a // why\n);', 'f(\n  a, // why\n  z\n);'],
    ['f(f(1));', 'f(f(1, z), z);'],
  ]);
  adds('(of A (:add "1"))', [['new A;', 'new A(1);']]);
  adds('(fun _ (:add "z"))', [['v = a => a;', 'v = (a, z) => a;']]);
  adds('(obj (:add "z: 1"))', [
    ['v = {};', 'v = { z: 1 };'],
    ['v = { a: 1\n    , b: 2\n    };', 'v = { a: 1\n    , b: 2\n    , z: 1\n    };'],
  ]);
  adds('(jsx A (:add "z"))', [
    ['<A />;', '<A z />;'],
    ['<A\n  a\n  b\n/>;', '<A\n  a\n  b\n  z\n/>;'],
  ]);
  adds('(:and (class) (:add "z() {}"))', [
    ['class A {\n  a() {}\n\n  b() {}\n}', 'class A {\n  a() {}\n\n  b() {}\n\n  z() {}\n}'],
  ]);
  adds(
    '(:and (:kind TSUnionType) (:field types (:add "Z")))',
    [
      ['type T = A | B;', 'type T = A | B | Z;'],
      ['type T =\n  A |\n  B;', 'type T =\n  A |\n  B |\n  Z;'],
    ],
    TS,
  );
});

describe('an item goes at the start', () => {
  adds('(call f (:add "z" first))', [
    ['f(a);', 'f(z, a);'],
    ['f(\n  // about a\n  a,\n);', 'f(\n  z,\n  // about a\n  a,\n);'],
  ]);
  adds(
    '(:and (class) (:field decorators (:add "@z" first)))',
    [['@e class A {}', '@z @e class A {}']],
    TS,
  );
});

describe('a list that is absent is written', () => {
  adds(
    '(:and (class) (:field implements (:add "Z")))',
    [
      ['class A extends B {}', 'class A extends B implements Z {}'],
      ['class A implements Y {}', 'class A implements Y, Z {}'],
    ],
    TS,
  );
});

describe('statements stay apart', () => {
  adds('(:and (:kind BlockStatement) (:field body (:add "[z].map(f);")))', [
    ['{\n  a // why\n}', '{\n  a // why\n  ;[z].map(f);\n}'],
  ]);
});

describe(':add is no item of a list that is described in full', () => {
  adds('(call f $a (:add "z"))', [['f(); f(1); f(1, 2);', 'f(); f(1, z); f(1, 2);']]);
});

describe(':all gathers the items that pass', () => {
  const gatherProps =
    '(jsx Box (:and (:all s (:replace (attr /^[mp]$/))) (:add "sx={{ $<for a in s join \\", \\">$<a|key>: $<a|val>$<end> }}")))';
  warns([[gatherProps, undefined, '<Box m={1} {...r} p={2} />;', /both sides of a spread/]]);
  adds('(obj (:and (:all s (:replace (prop /^[ab]$/))) (:add "o: { $$$s }")))', [
    [
      'v = {\n  // one\n  a,\n  // two\n  b,\n  c,\n};',
      'v = {\n  c,\n  o: {\n    // one\n    a,\n    // two\n    b,\n  },\n};',
    ],
    ['v = { a: 1, b: 2 };', 'v = { o: { a: 1, b: 2 } };'],
    ['v = {\n  c,\n  a, // why\n};', 'v = {\n  c,\n  o: {\n    a, // why\n  },\n};'],
  ]);
  adds('(call (:replace f "g([$$$s])") (:all s (:replace (str))))', [
    ['f("a", "b");', 'g(["a", "b"])();'],
  ]);
  adds(gatherProps, [
    ['<Box m={1} id="a" p={2} />;', '<Box id="a" sx={{ m: 1, p: 2 }} />;'],
    ['<Box m={/* why */ 1} />;', '<Box sx={{ m: /* why */ 1 }} />;'],
    ['<Box m={1} p={2} {...r} />;', '<Box sx={{ m: 1, p: 2 }} {...r} />;'],
    ['<Box m="auto" />;', '<Box sx={{ m: "auto" }} />;'],
    ['<Box id="a" />;', '<Box id="a" />;'],
  ]);
});

describe('an addition is checked as any edit is', () => {
  isRefused([
    ['(obj (:add "a: 2"))', undefined, 'v = { a: 1 };', /already a key/],
    ['(fun f (:add "z"))', undefined, 'function f(...rest) {}', /rest|parse/],
    ['(fun f (:add "z"))', undefined, 'let z; function f() { return z; }', /`z`/],
  ]);
});
