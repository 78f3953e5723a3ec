type T =
  | null // n
  | A // a
  | B
  | null;