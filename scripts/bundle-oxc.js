// After tsc: oxc-parser is an ES module. Yarn's Plug'n'Play cannot `require` one on Node 20, and Node 22.12 warns.
// So the built package loads a CommonJS copy of the few files that lead to oxc's native code.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const ENTRY = 'oxc-parser/src-js/raw-transfer/common.js';
const DIST = path.join(__dirname, '../dist');

/** The copy still looks for the native code from oxc-parser's own folder, where the package manager put it. */
const OWN_URL = "const bindingsUrl = require.resolve('oxc-parser/src-js/bindings.js');";

module.exports = function bundleOxc() {
  const licence = fs.readFileSync(
    path.join(path.dirname(require.resolve('oxc-parser/package.json')), 'LICENSE'),
  );
  buildSync({
    entryPoints: [require.resolve(ENTRY)],
    outfile: path.join(DIST, 'oxc-raw-transfer.js'),
    bundle: true,
    platform: 'node',
    format: 'cjs',
    define: { 'import.meta.url': 'bindingsUrl' },
    banner: { js: `/* From oxc-parser.\n\n${licence}*/\n'use strict';\n${OWN_URL}` },
    logLevel: 'warning',
  });
  const importer = path.join(DIST, 'src/source/oxc.js');
  const code = fs.readFileSync(importer, 'utf8');
  fs.writeFileSync(
    importer,
    code.replace(`require('${ENTRY}')`, "require('../../oxc-raw-transfer')"),
  );
};
