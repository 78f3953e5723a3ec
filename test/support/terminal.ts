import type { Project } from './project';

export const testOnLinux = process.platform === 'linux' ? test : test.skip;

/** What the command prints on a terminal. Linux's `script` gives it one. */
export function onTerminal(project: Project, args: string, env: object = {}) {
  const line = `script -qec '"$NODE" "$SYNGMOD" ${args}' /dev/null`;
  return project.shell(line, { env: { TERM: 'xterm', NO_COLOR: '', ...env } }).stdout;
}
