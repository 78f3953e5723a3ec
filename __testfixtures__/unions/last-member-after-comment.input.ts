type A =
  | 'a' // first
  | null;
f();