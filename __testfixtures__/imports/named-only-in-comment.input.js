import { A } from "m";
// A is gone.
note(A);
let x;