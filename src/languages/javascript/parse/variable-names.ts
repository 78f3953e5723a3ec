import { parseAs } from './parse';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

/** Whether a variable may have this name, in a module too. */
export function isVariableName(name: string): boolean {
  if (!IDENTIFIER.test(name) || name === 'undefined') {
    return false;
  }
  const { faults } = parseAs(
    `let ${name};`,
    { syntax: 'js', sourceType: 'module', parser: 'oxc' },
    'all',
  );
  return faults.length === 0;
}
