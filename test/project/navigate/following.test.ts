import { lines, Project } from '../../support/project';

const FILES = {
  'src/shop/__init__.py': lines('from . import cart', 'from .cart import *'),
  'src/shop/cart.py': lines('def total(items): return items.price', '__all__ = ["total"]'),
  'tests/a.py': lines(
    'import shop',
    'from shop import total as t',
    't(shop.cart.total, shop.total)',
  ),
  'lib/Cargo.toml': lines('[package]', 'name = "my-lib"'),
  'lib/src/lib.rs': lines('mod parse;', 'pub use parse::*;', '#[path = "x.rs"] mod other;'),
  'lib/src/parse.rs': lines(
    'pub fn parse() {}',
    '#[a] pub enum Kind { A }',
    'mod t { use super::*; fn f() { parse() } }',
  ),
  'lib/src/x.rs': lines('fn f() { crate::parse(); super::Kind::A; }'),
  'app/src/main.rs': lines('use my_lib::parse as p;', 'fn main() { p(); p().len(); }'),
};

function repl(language: string, input: string) {
  return new Project(FILES).run(['repl', '--lang', language], { input: lines(input) });
}

test.each([
  ['python', '(:tests/a.py:3:1).def', ['src/shop/cart.py:1:5']],
  ['python', '(:tests/a.py:3:8).def', ['src/shop/cart.py:1:1']],
  [
    'python',
    '(fun total).refs',
    [
      'src/shop/cart.py:2:13',
      'tests/a.py:2:18',
      'tests/a.py:2:27',
      'tests/a.py:3:1',
      'tests/a.py:3:13',
      'tests/a.py:3:25',
    ],
  ],
  ['python', '(fun total).refs.args', ['tests/a.py:3:3', 'tests/a.py:3:20']],
  ['rust', '(:app/src/main.rs:2:13).def', ['lib/src/parse.rs:1:8']],
  ['rust', '(:lib/src/x.rs:1:39).def', ['lib/src/parse.rs:2:22']],
  ['rust', '(enum Kind).def', ['lib/src/parse.rs:2:15', 'lib/src/parse.rs:2:22']],
  [
    'rust',
    '(fun parse).refs',
    [
      'app/src/main.rs:1:13',
      'app/src/main.rs:1:22',
      'app/src/main.rs:2:13',
      'app/src/main.rs:2:18',
      'lib/src/parse.rs:3:32',
      'lib/src/x.rs:1:17',
    ],
  ],
])('in %s, %s', (language, input, places) => {
  const { stdout, stderr } = repl(language, `select ${input}`);
  expect([stdout.match(/^\S+:\d+(?=:)/gm), stderr]).toEqual([places, '']);
});

test.each([
  ['python', '(mem price).def'],
  ['python', '(fun total).rename(sum)'],
  ['rust', '(mem len).refs'],
])('in %s, %s needs types', (language, input) => {
  expect(repl(language, input).stderr).toMatch(/\btypes\b/);
});
