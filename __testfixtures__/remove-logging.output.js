#!/usr/bin/env node
const steps = [
  prepare,
  finish,
];
if (verbose) {}
else run(steps);
steps.forEach((step) => {});
