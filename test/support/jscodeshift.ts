import { lines, type Project } from './project';

export const RENAME = lines(
  'module.exports = (file, { j }) => {',
  '  const root = j(file.source);',
  '  root.find(j.Identifier, { name: "ping" }).forEach((path) => { path.node.name = "pong"; });',
  '  return root.toSource();',
  '};',
);

export const dropIn = (project: Project, args: string[], input = '') =>
  project.spawn(['jscodeshift', ...args], { input });

export const stock = (project: Project, args: string[]) =>
  project.node([require.resolve('jscodeshift/bin/jscodeshift.js'), ...args], {
    env: { BABEL_DISABLE_CACHE: '1' },
  });
