import { selects } from '../../support/selections';

describe('containment and order', () =>
  selects([
    ['(:inside (fun) (comment))', '// a\nfunction f() { /* b */ }', ['/* b */']],
    [
      '(:and (call open $f) (:not (:before (call close $f) _)))',
      'open(a); open(b); close(a)',
      ['open(b)'],
    ],
    ['(:after (call init) (call use))', 'init(); later(() => use(1)); { use(2); }', ['use(2)']],
    ['(:after (:into (id a)) (id))', 'z; a; b; a', ['a', 'b', 'a']],
    ['(:and (fun _ (arg 1 $p)) (:has (call f $p)))', '(a) => f(a); (b) => f(a)', ['(a) => f(a)']],
    ['(:and (stmt) (:has (call)))', 'f()', ['f()']],
  ]));
