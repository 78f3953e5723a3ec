// Installs the packed tarball with npm, pnpm and Yarn (Plug'n'Play), and runs it on several
// versions of Node. It needs the npm registry, a POSIX system and a fresh build.
//   node scripts/check-installs.js [NODE_VERSION…]
const assert = require('node:assert');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const NODE_VERSIONS = process.argv.length > 2 ? process.argv.slice(2) : ['20', '22.12.0', 'latest'];
const work = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-installs-')));

const SOURCES = {
  'src/http.js': 'export function ping() {}\n',
  'src/a.ts': "import { ping } from './http';\nping(1 as number);\n",
  'src/b.js': "$.get('/books', show);\n",
  'src/c.py': 'v = neg(a or b)\n',
  'src/d.rs': 'fn f() { assert!(neg(a || b)); }\n',
  'transform.ts':
    'export default (file: { source: string }, { j }) => j(file.source).find(j.Literal).remove().toSource();',
  // Babel would take over silently if oxc did not load, so this asks which parser ran.
  'library.cjs': `
    const { parseSource } = require(require.resolve('syngmod').replace(/index\\.js$/, 'languages/javascript/parse/parse.js'));
    console.log(require('syngmod').rewrite('f(1)', '(call f $a)', 'g($a)').code, parseSource('a.ts', '1').dialect.parser);`,
};

function run([program, ...args], options) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    ...options,
  });
  assert.equal(
    status,
    0,
    `${[program, ...args].join(' ')} failed: ${error?.message ?? stdout + stderr}`,
  );
  return { stdout, stderr };
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** Installs a package into a folder of its own, and gives the path of one of its files. */
function toolFile(name, version, file) {
  const folder = fs.mkdtempSync(path.join(work, 'tool-'));
  run(['npm', 'install', '--ignore-scripts', '--prefix', folder, `${name}@${version}`]);
  return path.join(folder, 'node_modules', name, file);
}

/** Installs the package with Node's binary, which the `node` package would fetch by a script. */
function nodeBinary(version) {
  const exact =
    version === 'latest' ? run(['npm', 'view', 'node', 'version']).stdout.trim() : version;
  return toolFile(`node-${process.platform}-${process.arch}`, exact, 'bin/node');
}

/** For each package manager: how it installs, and how it then runs the command and Node. */
function packageManagers() {
  const pnpm = ['node', toolFile('pnpm', '10', 'bin/pnpm.cjs')];
  const yarn = ['node', toolFile('@yarnpkg/cli-dist', '4', 'bin/yarn.js')];
  const linked = { syngmod: ['node_modules/.bin/syngmod'], node: ['node'] };
  return {
    npm: { install: ['npm', 'install', '--ignore-scripts'], ...linked },
    pnpm: {
      install: [...pnpm, 'install', '--ignore-scripts', '--store-dir', path.join(work, 'store')],
      ...linked,
    },
    yarn: { install: [...yarn, 'install'], syngmod: [...yarn, 'syngmod'], node: [...yarn, 'node'] },
  };
}

function checkJobs(manager, options) {
  const quietly = (command) => {
    const { stdout, stderr } = run(command, options);
    assert.doesNotMatch(stderr, /Warning:/);
    return stdout;
  };
  const syngmod = (...args) => quietly([...manager.syngmod, ...args]);
  const read = (name) => fs.readFileSync(path.join(options.cwd, name), 'utf8');
  syngmod(
    'rewrite',
    '(call (import (file "src/http.js") ping) $a)',
    '-r',
    'pong($a)',
    'src',
    '--write',
  );
  assert.equal(read('src/a.ts'), 'pong(1 as number);\nexport {};\n');
  syngmod('undo');
  assert.equal(read('src/a.ts'), SOURCES['src/a.ts']);
  assert.match(
    syngmod('rewrite', '-p', 'neg($a)', '-r', 'not $a', 'src/c.py'),
    /^\+v = not \(a or b\)/m,
  );
  assert.match(
    syngmod('rewrite', '-p', 'neg($a)', '-r', '!$a', 'src/d.rs'),
    /^\+.*\(!\(a \|\| b\)\)/m,
  );
  assert.match(syngmod('find', '--help'), /--format/);
  assert.match(syngmod('run', 'ajax-to-fetch', 'src'), /^\+.*fetch\(/im);
  assert.match(syngmod('run', 'transform.ts', 'src/b.js'), /^\+\$\.get\(show\)/m);
  assert.equal(quietly([...manager.node, 'library.cjs']), 'g(1) oxc\n');
}

function main() {
  const packed = run(['npm', 'pack', '--ignore-scripts', '--pack-destination', work], {
    cwd: ROOT,
  });
  const tarball = path.join(work, packed.stdout.trim().split('\n').at(-1));
  const settings = {
    NO_COLOR: '1',
    YARN_NPM_REGISTRY_SERVER: run(['npm', 'config', 'get', 'registry']).stdout.trim(),
    YARN_GLOBAL_FOLDER: path.join(work, 'yarn-home'),
    YARN_NODE_LINKER: 'pnp',
    YARN_ENABLE_SCRIPTS: '0',
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  };
  const nodes = NODE_VERSIONS.map(nodeBinary);
  for (const [name, manager] of Object.entries(packageManagers())) {
    const cwd = path.join(work, name);
    const manifest = JSON.stringify({ dependencies: { syngmod: `file:${tarball}` } });
    writeFiles(cwd, { 'package.json': manifest });
    if (name === 'yarn') {
      // The lock file marks the folder as a project of its own.
      writeFiles(cwd, { 'yarn.lock': '' });
    }
    run(manager.install, { cwd, env: { ...process.env, ...settings } });
    for (const node of nodes) {
      const env = {
        ...process.env,
        ...settings,
        PATH: [path.dirname(node), process.env.PATH].join(path.delimiter),
      };
      const label = `${name} on Node ${run(['node', '--version'], { env }).stdout.trim()}`;
      writeFiles(cwd, SOURCES);
      try {
        checkJobs(manager, { cwd, env });
        console.log(`ok      ${label}`);
      } catch (error) {
        console.log(`FAILED  ${label}\n${error.message}`);
        process.exitCode = 1;
      }
    }
  }
}

try {
  main();
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
