#!/usr/bin/env node
console.debug('starting'); // goes with its line
const steps = [
  prepare,
  console.debug('in a list'),
  finish,
];
if (verbose) console.debug(steps);
else run(steps);
steps.forEach((step) => console.debug(step));
console.debug(
  'over', // several
  'lines',
);
