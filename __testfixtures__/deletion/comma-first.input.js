v = { old: 1 }; w = {
  a: 1
  , old: 2
  , b: 3
};