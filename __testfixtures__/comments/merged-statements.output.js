() => {
  // why
  return g();
};