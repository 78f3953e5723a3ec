import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { command, type Project } from './project';

const HOOKS = path.join(__dirname, 'preloads/hook.js');

/** Starts the command with one of the hooks in preloads/hook.js. */
export function startHooked(project: Project, hook: string, args: string[], cwd = '.') {
  const child = spawn(process.execPath, ['--require', HOOKS, command, ...args], {
    cwd: project.path(cwd),
    env: { ...process.env, HOOK: hook, HOOK_FOLDER: project.dir },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const ended = once(child, 'close').then(([code]) => ({ code, stderr }));

  /** A hook tells where it is by making a file of that name. */
  async function reaches(signal: string) {
    while (!fs.existsSync(project.path(signal))) {
      if (child.exitCode !== null) {
        throw new Error(`the run ended before it was ${signal}: ${stderr}`);
      }
      await sleep(10);
    }
  }

  return { child, ended, reaches };
}
