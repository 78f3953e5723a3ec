if (on) {
  f(`
      a`);
  g(
    1);
}