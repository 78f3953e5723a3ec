// Which files a command chooses is told by where it finds a call of `ping`.
import type { Project } from './project';

export const HIT = 'ping(1);\n';

/** Files by these names, each with one call. */
export const hits = (...names: string[]) => Object.fromEntries(names.map((name) => [name, HIT]));

/** Git reads the user's own settings from the folder `home` of the project. */
export function runAtHome(
  project: Project,
  args: string[],
  { cwd = '.', input = '', env = {} } = {},
) {
  const home = { HOME: project.path('home'), XDG_CONFIG_HOME: '', GIT_CONFIG_NOSYSTEM: '1' };
  return project.run(args, { cwd, input, env: { ...home, ...env } });
}

export function listed(project: Project, args: string[] = [], options = {}) {
  const { stdout } = runAtHome(project, ['find', '(call ping)', '-l', ...args], options);
  return stdout.split('\n').filter(Boolean);
}
