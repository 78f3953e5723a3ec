class A {
  b() {}
}
