import { isQuiet, warns } from '../../support/outcomes';

describe('$<self> is what the slot holds', () => {
  isQuiet([
    ['(call f (:replace (arg _ (num)) "-$<self>"))', undefined, 'f(1, a, 2);', 'f(-1, a, -2);'],
    ['(call f (:replace $_ "$<self> * 2"))', undefined, 'f(a + b);', 'f((a + b) * 2);'],
    ['(call f $self (:replace $_ "$<self>"))', undefined, 'f(a, b);', 'f(a, a);'],
  ]);

  warns([['(arr (:replace (el 1) "g($0)"))', undefined, 'v = [1];', /\$<self>/]]);
});
