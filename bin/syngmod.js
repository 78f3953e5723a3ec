#!/usr/bin/env node
'use strict';

const argv = process.argv.slice(2);
// The first worker loads while this thread reads the flags and walks the folders.
if (['find', 'rewrite', 'check'].includes(argv[0])) {
  require('../dist/src/project/runner/spawn').warmUp(argv[0]);
}

// Output is written as it is made, so nothing is lost by leaving at once.
require('../dist/packed')('cli/main')
  .main(argv)
  .then((code) => process.exit(code));
