import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused, warns } from '../../../../support/outcomes';

const UNWRAP = ['(function () { $$$b })();', '$$$b'] as const;

describe('directives', () => {
  isQuiet([
    ['(stmt)', 'audit();\n$0', '"use client"\n', '"use client"\naudit();\n'],
    [
      'function $f() { $$$b }',
      'function $f() { return wrap(() => { $$$b }); }',
      'function f() { "use server"; g(); }',
      'function f() { "use server"; return wrap(() => { g(); }); }',
    ],
    [
      'function $f() { $$$b }',
      'function $f() {\n  log();\n  $$$b\n}',
      ...fixturePair('directives/stays-first.js'),
    ],
    ['(str "use strict")', '"use client"', '"use strict";', '"use client";'],
    ['(str "use strict")', '', '"use strict";\nf();', 'f();'],
    [
      '(function () { "use strict"; $$$b })();',
      '$$$b',
      '(function () { "use strict"; f(); })();',
      'f();',
    ],
  ]);
  isRefused([
    ['(str)', 'translate()', '"use strict";', /would become an expression/],
    [
      'function $f() { $$$b }',
      'function $f(a = 1) { g(); $$$b }',
      'function f() { "use strict"; }',
      /no longer come first/,
    ],
    [...UNWRAP, '(function () { "use strict"; f(); })(); g();', /take in the code round it/],
    ['(call setup)', '', 'setup();\n"use strict";', /directive/],
    ['if (on) { $$$b }', '$$$b', 'if (on) { "use strict"; }', /would become a directive/],
  ]);
  warns([
    [...UNWRAP, 'g(); (function () { "use strict"; f(); })();', /no longer a directive/],
    [...UNWRAP, '"use strict"; (function () { "use strict"; f(); })(); g();', /strict without it/],
  ]);
});
