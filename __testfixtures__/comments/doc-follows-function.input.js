/**
 * Doc
 */
function f() {}