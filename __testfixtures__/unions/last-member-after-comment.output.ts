type A =
  | 'a'; // first
f();