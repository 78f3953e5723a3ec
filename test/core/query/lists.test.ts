import { asQuery, rewritten, selected } from '../../support/library';
import { selects } from '../../support/selections';

describe('lists', () =>
  selects([
    ['(call f (:not (arg 2)))', 'f(...xs); f(a); f(a, b); f(a, ...b); f()', ['f(a)', 'f()']],
    ['(call f (arg 2 $x))', 'f(...xs, b); f(a, b, ...c); f(a, ...b)', ['f(a, b, ...c)']],
    ['(call f (arg 2.. $x))', 'f(...xs, b); f(a, ...b); f(a)', ['f(a, ...b)']],
    ['(call f (arg 1 (spread)))', 'f(...xs, b); f(a)', ['f(...xs, b)']],
    ['(call f (arg _ (:not (str))))', 'f(...xs); f(a)', ['f(a)']],
    ['(call f _ _)', 'f(...xs, b); f(a)', ['f(...xs, b)']],
    ['(call f $_)', 'f(...xs); f(a); f()', ['f(...xs)', 'f(a)']],
    ['(call f (:and (:not (arg 2 $x)) (arg 1 $x)))', 'f(a, a); f(a, b)', ['f(a, b)']],
    ['(call f $$$ $x $$$ $x $$$)', 'f(a, b, c, b); f(a, b)', ['f(a, b, c, b)']],
    ['(call f (:into (arg 2)))', 'f(a, b, c)', ['b']],
    ['(call f (arg 1 (:capture x (:into))))', 'f(a)', ['f(a)']],
    ['(arg 1 (str))', 'f("a", "b"); new G("c" as T)', ['"a"', '"c" as T'], 'a.ts'],
    ['(jsx _ (:not (attr key)))', '<A key="1" />; <B />', ['<B />']],
    ['(jsx _ (spread p))', '<A {...p} />; <B />', ['<A {...p} />']],
  ]));

test('several runs in one list do not hang', () => {
  expect(
    selected(
      asQuery('f($$$a, x, $$$b, x, $$$c, x, $$$d, x, $$$e, y)'),
      `f(${'x, '.repeat(1000)}z); y`,
    ),
  ).toEqual([]);
});

test('a run that is captured once for each item of a range gives all of them', () => {
  const query = '(call g (arg 1.. (call f $x)))';
  expect(rewritten(query, 'h($$$x)', 'g(f(1), f(2));').code).toBe('h(1, 2);');
});
