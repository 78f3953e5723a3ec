f({
  a: 1,
  // @ts-ignore
  b: 2,
});