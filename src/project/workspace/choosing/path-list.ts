// A list of paths, as git, find or PowerShell print one.
import fs from 'node:fs';

const GIT_QUOTED = /^"(?:[^"\\]|\\[abtnvfr"\\]|\\[0-3][0-7]{2})+"$/;
const ESCAPED: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
};

/** The list has one path to a line, or NULs between its paths. */
export function pathsIn(list: string): string[] {
  const paths = list.includes('\0') ? list.split('\0') : list.split(/\r?\n/).map(unquoted);
  return paths.filter((path) => path.trim() !== '');
}

/** Git prints `café.js` as `"caf\303\251.js"`. */
function unquoted(line: string): string {
  if (!GIT_QUOTED.test(line) || fs.existsSync(line)) {
    return line;
  }
  const escapedBytes = Buffer.from(line.slice(1, -1)).toString('latin1');
  const bytes = escapedBytes.replace(/\\([0-7]{3}|.)/g, (_, escape: string) => byteOf(escape));
  return Buffer.from(bytes, 'latin1').toString();
}

/** `escape` is what follows a backslash: three octal digits, or one character. */
function byteOf(escape: string): string {
  if (escape.length === 3) {
    return String.fromCharCode(parseInt(escape, 8));
  }
  return ESCAPED[escape] ?? escape;
}
