// A is gone.
let x;