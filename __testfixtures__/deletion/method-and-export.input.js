class A {
  old() {}
  b() {}
}
export function old() {}
