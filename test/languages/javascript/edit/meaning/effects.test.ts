import { isQuiet, warns } from '../../../../support/outcomes';

describe('calls', () => {
  warns([
    ['() => $f()', '$f', 'on(() => a.b());', /loses its `this`/],
    ['wrap($f)', '$f', 'wrap(a.b)(1);', /called as a method/],
    ['wrap($f)', '$f', 'wrap(eval)(s);', /becomes direct/],
    ['$f($a)', '$f?.($a)', 'eval(s);', /no longer direct/],
  ]);
  isQuiet([
    ['(call (:capture f (mem size)))', '$f', 'n = a.size();', 'n = a.size;'],
    ['$f($$$a)', '$f && $f($$$a)', 'a.b(1);', 'a.b && a.b(1);'],
    ['run($f)', '$f()', 'run(a.b);', 'a.b();'],
  ]);
});

describe('writes', () => {
  warns([
    ['twice($a)', '$a + $a', 'twice(n++);', /repeats `n\+\+`/],
    ['log($$$a);', '', 'log(n = 1);', /drops `n = 1`/],
    ['or($a, $b)', '$a ?? $b', 'or(a, n++);', /only at times/],
    ['f($a, $b)', 'g($b, $a)', 'f(o.n++, o.n);', /changes places/],
    ['f($a, $b)', 'g($b, $a)', 'f(a[n++], a[n++]);', /changes places/],
    ['f($a)', 'g($a, $0)', 'f(n++);', /repeats `n\+\+`/],
    ['$a = $a + $b', '$a += $b', 'xs[n++] = xs[n++] + 1;', /less often/],
  ]);
  isQuiet([
    ['f($a)', 'c ? g($a) : h($a)', 'f(n++);', 'c ? g(n++) : h(n++);'],
    [
      'if ($c) $a; else $b;',
      'if (!$c) $b; else $a;',
      'if (c) n++; else f(n);',
      'if (!c) f(n); else n++;',
    ],
    ['f($a, $b)', 'g($b, $a)', 'f(n++, o.n);', 'g(o.n, n++);'],
    ['$a = $a + $b', '$a = $b + $a', 'f().x = f().x + 1;', 'f().x = 1 + f().x;'],
  ]);
});
