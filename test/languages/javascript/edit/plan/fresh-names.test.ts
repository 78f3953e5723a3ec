import { isQuiet } from '../../../../support/outcomes';

const TEMPLATE = 'const $<"root"|fresh> = make($a); $<"root"|fresh>.go();';
const fresh = (rows: [string, string][]) =>
  isQuiet(rows.map(([before, after]) => ['mount($a);', TEMPLATE, before, after]));

describe('a fresh name', () => {
  fresh([
    ['mount(a);', 'const root = make(a); root.go();'],
    ['let root; mount(a);', 'let root; const root2 = make(a); root2.go();'],
    ['mount(a); () => root;', 'const root2 = make(a); root2.go(); () => root;'],
    [
      'mount(a);\nmount(b);',
      'const root = make(a); root.go();\nconst root2 = make(b); root2.go();',
    ],
    ['{ let root; } { mount(a); }', '{ let root; } { const root = make(a); root.go(); }'],
  ]);
});

describe('a name that the rewrite imports is taken', () => {
  isQuiet([
    [
      'm();',
      'let $<"log"|fresh>;',
      'import "a";\nm();',
      'import "a";\nimport { log } from "x";\nlet log2;',
      { imports: ['import { log } from "x"'] },
    ],
  ]);
});
