function f() {
  "use server"; // An action.
  log();
  g();
}