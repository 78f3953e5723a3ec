// After tsc: joins the modules that `find`, `rewrite` and `check` load into dist/packed.js.
// Finding and reading them one by one, in each thread, takes a sixth of a short run.
// Each keeps its own file name and its entry in `require.cache`, so it is the same module however it is reached.
const fs = require('node:fs');
const path = require('node:path');
const bundleOxc = require('./bundle-oxc');

const DIST = path.join(__dirname, '../dist');
const ENTRIES = [
  'cli/main',
  'runner/worker',
  'cli/commands/find',
  'cli/commands/rewrite',
  'cli/commands/check',
];

/** Runs in the packed file. A module is a function, and the modules that its relative `require`s mean. */
function loaderFor(modules) {
  const { Module, createRequire } = require('node:module');
  const { dirname, relative, resolve, sep } = require('node:path');
  const root = `${__dirname}${sep}src${sep}`;
  return function load(id) {
    const filename = `${root}${id.replaceAll('/', sep)}.js`;
    if (require.cache[filename]) {
      return require.cache[filename].exports;
    }
    const [body, links] = modules[id];
    const own = Object.assign(new Module(filename), { filename });
    let native;
    const fallback = () => (native ??= createRequire(filename));
    const find = (name) =>
      /^[./]/.test(name)
        ? relative(root, resolve(dirname(filename), name))
            .replaceAll(sep, '/')
            .replace(/\.js$/, '')
        : '';
    const requireHere = (name) => {
      const target = links[name] ?? find(name);
      return Object.hasOwn(modules, target) ? load(target) : fallback()(name);
    };
    requireHere.resolve = (name) => fallback().resolve(name);
    require.cache[filename] = own;
    body(own.exports, requireHere, own, filename, dirname(filename));
    own.loaded = true;
    return own.exports;
  };
}

bundleOxc();

const packed = [];
// A set's loop also visits what is added to it.
const ids = new Set(ENTRIES);
for (const id of ids) {
  const code = fs.readFileSync(path.join(DIST, 'src', `${id}.js`), 'utf8');
  const names = Array.from(
    code.matchAll(/^const \w+ = .*require\("(\.[^"]*)"\)/gm),
    ([, name]) => name,
  );
  const links = Object.fromEntries(
    names.map((name) => [name, path.posix.join(path.posix.dirname(id), name)]),
  );
  packed.push(
    `${JSON.stringify(id)}: [function (exports, require, module, __filename, __dirname) {\n${code}\n}, ${JSON.stringify(links)}]`,
  );
  for (const linked of Object.values(links)) {
    ids.add(linked);
  }
}

fs.writeFileSync(
  path.join(DIST, 'packed.js'),
  `module.exports = (${loaderFor})({\n${packed.join(',\n')}\n});\nif (require.main === module) module.exports('runner/worker');\n`,
);
