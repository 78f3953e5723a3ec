import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

declare const nativeRequire: NodeJS.Require;
const { runInProcess } = nativeRequire(path.join(__dirname, 'in-process/command.js'));

export const root = path.join(__dirname, '../..');
export const command = path.join(root, 'bin/syngmod.js');
export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

/** The content of each file, by its path in the project. */
export type Files = Record<string, string | Buffer>;

interface RunOptions {
  input?: string | Buffer;
  /** A folder of the project. */
  cwd?: string;
  /** What is added to the environment. */
  env?: object;
}

interface Exit {
  status: number | null;
  stdout: Buffer;
  stderr: Buffer;
}

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders) {
    fs.rmSync(folder, { recursive: true, force: true });
  }
});

function resultOf({ status, stdout, stderr }: Exit) {
  return { code: status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A scratch folder in which the built command runs. */
export class Project {
  readonly dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-test-')));

  constructor(files: Files = {}) {
    scratchFolders.push(this.dir);
    this.write(files);
  }

  path(name: string) {
    return path.join(this.dir, name);
  }

  read(name: string, encoding: BufferEncoding = 'utf8') {
    return fs.readFileSync(this.path(name), encoding);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  /** Lets the project's files import this checkout as `syngmod`. */
  installSyngmod() {
    fs.mkdirSync(this.path('node_modules'), { recursive: true });
    fs.symlinkSync(root, this.path('node_modules/syngmod'), 'junction');
    return this;
  }

  /** Runs the command in this process, which is many times faster than `spawn`. */
  run(args: string[], options?: RunOptions) {
    return resultOf(runInProcess(args, this.settingsFor(options)));
  }

  /** Runs the command as a process, for tests of workers, limits and jscodeshift transforms. */
  spawn(args: string[], options?: RunOptions) {
    return this.node([command, ...args], options);
  }

  node(args: string[], options?: RunOptions) {
    return resultOf(spawnSync(process.execPath, args, this.settingsFor(options)));
  }

  /** Runs a script in bash, in which `syngmod` is the command. */
  shell(script: string, { env, ...options }: RunOptions = {}) {
    const paths = { NODE: process.execPath, SYNGMOD: command };
    const settings = this.settingsFor({ ...options, env: { ...paths, ...env } });
    const defineCommand = 'syngmod() { "$NODE" "$SYNGMOD" "$@"; }';
    return resultOf(spawnSync('bash', ['-c', `${defineCommand}\n${script}`], settings));
  }

  git(args: string[], input?: Buffer | string) {
    const options = { cwd: this.dir, input, stdio: 'pipe' } as const;
    return execFileSync('git', ['-c', 'core.autocrlf=false', ...args], options).toString();
  }

  private settingsFor({ input = '', cwd = '.', env }: RunOptions = {}) {
    return {
      cwd: this.path(cwd),
      input,
      env: { ...process.env, NO_COLOR: '1', ...env },
      maxBuffer: 1 << 28,
    };
  }
}
