import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const TS = { filename: 'a.ts' };
const ASYNC = '(:and (fun) (:add async))';
const AWAIT_READ = `(:nearest ${ASYNC} (:replace (call readSync $$$a) "await read($$$a)"))`;
const onFields = (modifier: string) => `(:and (:kind PropertyDefinition) (:add ${modifier}))`;

describe('a modifier is added where it is missing', () => {
  isQuiet([
    [
      ASYNC,
      undefined,
      'function f() {} async function g() {}',
      'async function f() {} async function g() {}',
    ],
    [
      ASYNC,
      undefined,
      'v = { f() {}, g: a => a, *h() {} };',
      'v = { async f() {}, g: async a => a, async *h() {} };',
    ],
    [
      ASYNC,
      undefined,
      'class A { private static f() {} }',
      'class A { private static async f() {} }',
      TS,
    ],
    [
      onFields('readonly'),
      undefined,
      'class A { private static a; }',
      'class A { private static readonly a; }',
      TS,
    ],
    [
      onFields('static'),
      undefined,
      'class A { @b private readonly a; }',
      'class A { @b private static readonly a; }',
      TS,
    ],
    [
      '(:and (var a) (:add export))',
      undefined,
      '/** A. */\nconst a = 1;\nexport {};',
      '/** A. */\nexport const a = 1;\nexport {};',
    ],
  ]);
});

describe('a modifier that may change more than was meant gets a warning', () => {
  warns([
    [AWAIT_READ, undefined, 'all.filter((p) => readSync(p));', /`filter` does not wait/],
    [onFields('static'), undefined, 'class A { a = () => this.b; }', /`this` is the class/],
    ['(:and (var) (:add export))', undefined, 'const a = 1; module.exports = { a };', /CommonJS/],
  ]);
  isQuiet([
    [
      onFields('static'),
      undefined,
      'class A { a = function () { this.b; }; }',
      'class A { static a = function () { this.b; }; }',
    ],
  ]);
});

describe('async wraps a declared return type', () => {
  isQuiet([
    [
      ASYNC,
      undefined,
      'function f(): PromiseLike<A> {}',
      'async function f(): Promise<Awaited<PromiseLike<A>>> {}',
      TS,
    ],
    [ASYNC, undefined, 'function f(): A | B {}', 'async function f(): Promise<A | B> {}', TS],
    [ASYNC, undefined, 'function f(): Promise<A> {}', 'async function f(): Promise<A> {}', TS],
  ]);
});

describe('a function is made async once, however many calls it has', () => {
  isQuiet([
    [
      AWAIT_READ,
      undefined,
      'function f() { return readSync(p).x + readSync(q); }',
      'async function f() { return (await read(p)).x + await read(q); }',
    ],
  ]);
});

describe('where the modifier cannot stand, the whole match is refused', () => {
  isRefused([
    [AWAIT_READ, undefined, 'class A { constructor() { readSync(p); } }', /constructor/],
    [ASYNC, undefined, 'class A { *[Symbol.iterator]() {} }', /a loop/],
    [AWAIT_READ, undefined, 'v = { get a() { return readSync(p); } };', /getter/],
    ['(:and (var a) (:add export))', undefined, 'function f() { const a = 1; }', /export/],
    [
      '(:and (var a) (:add export))',
      undefined,
      'const a = 1, b = 2; export { b as a };',
      /exported twice/,
    ],
  ]);
});
