#!/usr/bin/env node
'use strict';

const argv = process.argv.slice(2);
// The first worker loads while this thread reads the flags and walks the folders.
if (/^(find|rewrite|run|check)$/.test(argv[0])) require('../dist/src/runner/spawn').warmUp();

// Output is written as it is made, so nothing is lost by leaving at once.
require('../dist/src/cli/main')
  .main(argv)
  .then((code) => process.exit(code));
