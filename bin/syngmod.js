#!/usr/bin/env node
'use strict';

const argv = process.argv.slice(2);

// These commands have a bundle of their own, which loads faster. See scripts/build.js.
const isBundled = ['find', 'rewrite', 'check'].includes(argv[0]);
if (isBundled) {
  // The first worker loads while this thread reads the flags and walks the folders.
  require('../dist/src/project/runner/spawn').warmUp(argv[0]);
}
const { main } = require(isBundled ? '../dist/command' : '../dist/src/apps/cli/main');

// Output is written as it is made, so nothing is lost by leaving at once.
main(argv).then((code) => process.exit(code));
