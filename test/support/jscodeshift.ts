import { lines, type Project } from './project';

/** A transform that renames `ping` to `pong`. */
export const RENAME = lines(
  'module.exports = (file, { j }) => {',
  '  const root = j(file.source);',
  '  root.find(j.Identifier, { name: "ping" }).forEach((path) => { path.node.name = "pong"; });',
  '  return root.toSource();',
  '};',
);

/** Runs `syngmod jscodeshift`. */
export const dropIn = (project: Project, args: string[], input = '') =>
  project.spawn(['jscodeshift', ...args], { input });

/** Runs jscodeshift itself. */
export const stock = (project: Project, args: string[]) =>
  project.node([require.resolve('jscodeshift/bin/jscodeshift.js'), ...args], {
    env: { BABEL_DISABLE_CACHE: '1' },
  });
