() => {
  const r = g(); // why
  return r;
};