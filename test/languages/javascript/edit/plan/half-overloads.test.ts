import { isQuiet, isRefused } from '../../../../support/outcomes';

const TS = { filename: 'a.ts' };
const OVERLOADED = 'function f(a: 1): void; function f(a) { g(); }';

describe('all the overloads of a function get an addition', () => {
  isQuiet([
    [
      '(fun f (:add "c"))',
      undefined,
      OVERLOADED,
      'function f(a: 1, c): void; function f(a, c) { g(); }',
      TS,
    ],
    [
      '(:and (fun f) (:add static))',
      undefined,
      'class A { f(a: 1); f(a) {} }',
      'class A { static f(a: 1); static f(a) {} }',
      TS,
    ],
    [
      '(:and (fun f) (:has (call)) (:add async))',
      undefined,
      'function f(): Promise<1>; function f() { g(); }',
      'function f(): Promise<1>; async function f() { g(); }',
      TS,
    ],
  ]);
});

describe('or none does', () => {
  isRefused([
    ['(:nearest (fun _ (:add "c")) (call g))', undefined, OVERLOADED, /overloads/, TS],
    ['(:and (fun f) (:has (call)) (:add export))', undefined, OVERLOADED, /overloads/, TS],
    ['(:and (fun f) (:has (call)) (:add async))', undefined, OVERLOADED, /overloads/, TS],
    ['(fun f (:add "c = 1"))', undefined, OVERLOADED, /no default value/, TS],
    ['(fun f (:add "c"))', undefined, 'function f(a): void; function f(a?) {}', /overloads/, TS],
  ]);
});
