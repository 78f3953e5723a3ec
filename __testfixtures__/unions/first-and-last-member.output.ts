type T =
  | A // a
  | B;