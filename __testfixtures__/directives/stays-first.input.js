function f() {
  "use server"; // An action.
  g();
}