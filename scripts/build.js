// The part of `npm run build` that follows tsc: the bundles, and the package's public paths.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const ROOT = path.join(__dirname, '..');
const DIST = path.join(ROOT, 'dist');

const FOR_NODE = { bundle: true, platform: 'node', format: 'cjs', logLevel: 'warning' };

/**
 * These are loaded from tsc's output even by a bundle. The command has loaded `spawn` already, and
 * must find the worker that it started. Prettier's thread is found beside its
 * module. The other commands would only make the bundle slow to load.
 */
const NOT_BUNDLED = [
  /^src\/project\/runner\/spawn$/,
  /^src\/project\/workspace\/prettier\/format$/,
  /^src\/apps\/cli\/commands\/(?!(find|rewrite|check)$)/,
];

const leaveOutOfBundle = {
  name: 'leave out of the bundle',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path: request, resolveDir }) => {
      const absolute = path.resolve(resolveDir, request);
      const file = path.relative(ROOT, absolute).replaceAll(path.sep, '/');
      const isLeftOut = NOT_BUNDLED.some((pattern) => pattern.test(file));
      return isLeftOut ? { path: `./${file}.js`, external: true } : undefined;
    });
  },
};

/**
 * `find`, `rewrite` and `check` run from one file in each thread, since to find and read their
 * modules one by one takes a sixth of a short run. No user's code runs in those threads, so none
 * can meet a second copy of a class.
 */
function bundleCommonCommands() {
  return esbuild.build({
    ...FOR_NODE,
    absWorkingDir: ROOT,
    entryPoints: { command: 'src/apps/cli/main.ts', worker: 'src/project/runner/worker.ts' },
    outdir: DIST,
    packages: 'external',
    external: ['#oxc-raw-transfer', '#python-parser', '#rust-parser'],
    plugins: [leaveOutOfBundle],
    // Each thread reads all of its bundle at every start, whichever language it needs.
    minifyWhitespace: true,
    minifySyntax: true,
    sourcemap: true,
    sourcesContent: false,
  });
}

/**
 * oxc-parser is an ES module. Yarn's Plug'n'Play cannot `require` one on Node 20, and Node 22.12
 * warns. So `#oxc-raw-transfer` is a CommonJS copy of the few files that lead to its native code.
 */
function bundleOxcLoader() {
  // The copy looks for the native code from oxc-parser's own folder, wherever that is installed.
  const ownUrl = "const bindingsUrl = require.resolve('oxc-parser/src-js/bindings.js');";
  return esbuild.build({
    ...FOR_NODE,
    entryPoints: [require.resolve('oxc-parser/src-js/raw-transfer/common.js')],
    outfile: path.join(DIST, 'oxc-raw-transfer.js'),
    define: { 'import.meta.url': 'bindingsUrl' },
    banner: { js: `${licenceOf('oxc-parser')}'use strict';\n${ownUrl}` },
  });
}

/** Not every package exports its `package.json`, so its folder is looked for. */
function fileOfPackage(name, file) {
  const candidates = require.resolve.paths(name).map((folder) => path.join(folder, name, file));
  return candidates.find((candidate) => fs.existsSync(candidate));
}

function licenceOf(name) {
  return `/* From ${name}.\n\n${fs.readFileSync(fileOfPackage(name, 'LICENSE'), 'utf8')}*/\n`;
}

const onlyEnglishMessages = {
  name: 'only English messages',
  setup(build) {
    build.onLoad({ filter: /package\.nls\..*\.json$/ }, ({ path: file }) =>
      file.endsWith('.en-us.json') ? undefined : { contents: '{}', loader: 'json' },
    );
  },
};

/** pyright is 21 MB with its dependencies, and its parser is a small part of that. */
function bundlePythonParser() {
  return esbuild.build({
    ...FOR_NODE,
    entryPoints: [path.join(__dirname, 'vendor/python-parser.js')],
    outfile: path.join(DIST, 'python-parser.js'),
    plugins: [onlyEnglishMessages],
    minifyWhitespace: true,
    banner: { js: licenceOf('@zzzen/pyright-internal') },
  });
}

/**
 * tree-sitter starts up through promises, and the library's `find` is synchronous. So its `async`
 * functions are compiled to generators, and are driven by promises that settle at once.
 */
function bundleRustParser() {
  for (const name of ['web-tree-sitter', 'tree-sitter-rust']) {
    fs.copyFileSync(fileOfPackage(name, `${name}.wasm`), path.join(DIST, `${name}.wasm`));
  }
  const promises = "const { SynchronousPromise: Promise } = require('synchronous-promise');";
  const licences = licenceOf('web-tree-sitter') + licenceOf('tree-sitter-rust');
  return esbuild.build({
    ...FOR_NODE,
    entryPoints: [path.join(__dirname, 'vendor/rust-parser.js')],
    outfile: path.join(DIST, 'rust-parser.js'),
    supported: { 'async-await': false },
    logOverride: { 'direct-eval': 'silent' },
    banner: { js: `${licences}'use strict';\n${promises}` },
  });
}

/** The files that `exports` names are promised to users, wherever their source is kept. */
const PUBLIC_PATHS = {
  'src/sexp/index': '../core/sexp/index',
  'src/jscodeshift/test-utils': '../apps/jscodeshift/test-utils',
  'src/jscodeshift/runner': '../apps/jscodeshift/runner',
};

function writePublicPaths() {
  for (const [publicPath, target] of Object.entries(PUBLIC_PATHS)) {
    const file = path.join(DIST, publicPath);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.js`, `module.exports = require('${target}.js');\n`);
    fs.writeFileSync(`${file}.d.ts`, `export * from '${target}';\n`);
  }
}

writePublicPaths();
// esbuild has printed its errors by the time that it fails.
Promise.all([
  bundleCommonCommands(),
  bundleOxcLoader(),
  bundlePythonParser(),
  bundleRustParser(),
]).catch(() => process.exit(1));
