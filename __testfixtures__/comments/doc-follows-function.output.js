if (on) {
  /**
   * Doc
   */
  function f() {}
}