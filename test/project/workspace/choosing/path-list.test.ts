import { pathsIn } from '../../../../src/project/workspace/choosing/path-list';
import { decodeUserText } from '../../../../src/project/workspace/user-text';
import { hits, listed } from '../../../support/choosing';
import { lines, Project } from '../../../support/project';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a list of paths', () => {
  const read = (bytes: Buffer) => pathsIn(decodeUserText(bytes, 'list'));

  test.each<[string, Buffer]>([
    ['UTF-16LE', utf16('\ufeffsrc/é.js\r\n.\r\n')],
    ['UTF-16BE', utf16('\ufeffsrc/é.js\r\n.\r\n').swap16()],
    ['UTF-8 with a BOM', Buffer.from('\ufeffsrc/é.js\n.')],
    ['Windows-1252', Buffer.from('src/\xe9.js\r\n.', 'latin1')],
    ['NUL-separated', Buffer.from('src/é.js\0.\0')],
    ["git's quoting", Buffer.from('"src/\\303\\251.js"\n.')],
  ])('is read in %s', (_, bytes) => expect(read(bytes)).toEqual(['src/é.js', '.']));

  test("has all of git's escapes read, but none where NULs separate", () => {
    expect(read(Buffer.from('"é\\t\\"\\\\.js"'))).toEqual(['é\t"\\.js']);
    expect(read(Buffer.from('"a\\t.js"\0'))).toEqual(['"a\\t.js"']);
  });

  test.each<[string, Buffer]>([
    ['UTF-16 with no BOM', utf16('src/a.js')],
    ['UTF-16 added to UTF-8', Buffer.concat([Buffer.from('a.js\n'), utf16('src/b.js\r\n')])],
    ['UTF-32', utf16([...'\ufeffsrc/a.js'].join('\0') + '\0')],
    ['UTF-16 that was cut short', utf16('\ufeffsrc/a.js').subarray(0, -1)],
  ])('is refused in %s', (_, bytes) => expect(() => read(bytes)).toThrow(/^list cannot be read/));

  test('names no other file by the brackets of a deleted one', () => {
    const project = new Project(hits('app/d.js', 'lib/a.js'));
    expect(
      listed(project, ['--files-from', '-'], { input: lines('app/[id].js', 'lib/*.js') }),
    ).toEqual(['lib/a.js']);
  });

  test("is decoded for the jscodeshift command too, as are that command's settings", () => {
    const project = new Project({
      ...hits('a.js', 'b.js'),
      't.cjs': 'module.exports = ({ path }) => void console.log(path);',
      ignored: utf16('\ufeffb.js\r\n'),
      'parser.json': utf16('\ufeff{}'),
    });
    const flags = [
      '-t',
      't.cjs',
      '-ds',
      '--stdin',
      '--ignore-config=ignored',
      '--parser-config=parser.json',
    ];
    expect(
      project.spawn(['jscodeshift', ...flags], { input: utf16('\ufeffa.js\r\nb.js\r\n') }).stdout,
    ).toBe('a.js\n');
  });
});
