import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { command, root, type Project } from './project';

/** Starts the command with one of the hooks in hook.js. */
export function startHooked(project: Project, hook: string, args: string[], cwd = '.') {
  const child = spawn(
    process.execPath,
    ['--require', path.join(root, 'test/support/preloads/hook.js'), command, ...args],
    {
      cwd: project.path(cwd),
      env: { ...process.env, HOOK: hook, HOOK_FOLDER: project.dir },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, stderr }));
  const reaches = async (signal: string) => {
    while (!fs.existsSync(project.path(signal))) {
      if (child.exitCode !== null) {
        throw new Error(`the run ended before it was ${signal}: ${stderr}`);
      }
      await sleep(10);
    }
  };
  return { child, ended, reaches };
}
