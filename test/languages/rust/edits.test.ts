import { isMade, isRefused } from '../../support/outcomes';

const rust = { language: 'rust' } as const;
const inBody = (code: string) => `fn m() { ${code} }`;

isMade(
  [
    ['f($a)', '$a', 'f(a as usize) < b;', '(a as usize) < b;'],
    ['f($a)', '$a', 'f(match a { _ => 1 }) - 1;', '(match a { _ => 1 }) - 1;'],
    ['f($a)', '$a', 'f(s.g)(1);', '(s.g)(1);'],
    ['f($a)', '$a', 'let v = vec![f(1); 3];', 'let v = vec![1; 3];'],
    ['f($a)', '', 'match a { 1 => f(x), _ => {} }', 'match a { 1 => {}, _ => {} }'],
    ['f($a)', 'g($a)', 'matches!(a, f(x) if f(y));', 'matches!(a, f(x) if g(y));'],
    ['f($a)', 'g($a)', 'stringify!(f(a));', 'stringify!(f(a));'],
    ['{ f($a) }', 'h($a)', 'match a { 1 => { f(x) } _ => g() }', 'match a { 1 => h(x), _ => g() }'],
    ['if c { $$$x }', 'f()', 'if c { a(); } b();', 'f(); b();'],
    ['f($$$a)', '($$$a,)', 'f(a); f(a, b);', '(a,); (a, b);'],
    ['(call f (str $s))', 'println!("<$s>")', 'f("a{b");', 'println!("<a{{b>");'],
    ['(macro print (str $s))', 'println!("<$s>")', 'print!("{b}");', 'println!("<{b}>");'],
    ['$a.b()', '$a.c()?.d()', 'a // why\n  .b();', 'a // why\n  .c()?\n  .d();'],
    ['$a.$m()', '$a.$m(1)', 'a\n  .b()\n  .c();', 'a\n  .b(1)\n  .c(1);'],
  ].map(([query, template, before, after]) => [
    query,
    template,
    inBody(before),
    inBody(after),
    rust,
  ]),
);

isMade([
  [
    'if $c { $$$b }',
    'while $c { $$$b }',
    'fn m() {\n    if a\n        .b()\n    {\n        x();\n    }\n}',
    'fn m() {\n    while a\n        .b()\n    {\n        x();\n    }\n}',
    rust,
  ],
  [
    'struct $n;',
    'struct $n;\nimpl $n {}',
    '#[derive(A)]\nstruct S;',
    '#[derive(A)]\nstruct S;\nimpl S {}',
    rust,
  ],
  [
    '(fun a)',
    'mod m {\n    $0\n}',
    '/// Doc.\nfn a() {}',
    'mod m {\n    /// Doc.\n    fn a() {}\n}',
    rust,
  ],
  ['(:and (fun a) (:add async))', undefined, 'pub fn a() {}', 'pub async fn a() {}', rust],
  [
    'swap($a)',
    'x($a)',
    'use m::{swap, Tr};\nfn m() { swap(a) }',
    'use m::Tr;\nfn m() { x(a) }',
    rust,
  ],
  [
    'f()',
    'fmt::g()',
    'mod t {\n    fn n() { f(); }\n}',
    'mod t {\n    use std::fmt;\n\n    fn n() { fmt::g(); }\n}',
    { ...rust, imports: ['use std::fmt;'] },
  ],
]);

isRefused([
  ['(id x)', 'y', inBody('let x = 1; println!("{x}");'), /without its declaration/, rust],
  [
    'if c { $$$x }',
    '$$$x',
    inBody('let x = 1; if c { let x = 2; } g(x);'),
    /another variable/,
    rust,
  ],
  ['f($a);', 'g($a);\nh($a);', inBody('#[cfg(a)] f(x);'), /not clear which part/, rust],
]);
