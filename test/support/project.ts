import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.join(__dirname, '../..');
export const command = path.join(root, 'bin/syngmod.js');
export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

const made: string[] = [];
afterAll(() => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A scratch folder in which the built command runs. */
export class Project {
  readonly dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-test-')));

  constructor(files: Record<string, string | Buffer> = {}) {
    made.push(this.dir);
    this.write(files);
  }

  path(name: string) {
    return path.join(this.dir, name);
  }

  read(name: string, encoding: BufferEncoding = 'utf8') {
    return fs.readFileSync(this.path(name), encoding);
  }

  write(files: Record<string, string | Buffer>) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  git(args: string[], input?: Buffer | string) {
    return execFileSync('git', ['-c', 'core.autocrlf=false', ...args], {
      cwd: this.dir,
      input,
      stdio: 'pipe',
    }).toString();
  }

  node(
    args: string[],
    {
      input = '',
      cwd = '.',
      env = {},
    }: { input?: string | Buffer; cwd?: string; env?: object } = {},
  ) {
    const result = spawnSync(process.execPath, args, {
      cwd: this.path(cwd),
      input,
      env: { ...process.env, NO_COLOR: '1', ...env },
      maxBuffer: 1 << 28,
    });
    return {
      code: result.status,
      bytes: result.stdout,
      stdout: result.stdout.toString(),
      stderr: result.stderr.toString(),
    };
  }

  run(args: string[], options?: Parameters<Project['node']>[1]) {
    return this.node([command, ...args], options);
  }
}
