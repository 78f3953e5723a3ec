import fc from 'fast-check';
import { cannotHold, decode, encode } from '../../../src/project/workspace/encoding';
import { usableNameOf } from '../../../src/project/workspace/encodings/names';
import { Project, root } from '../../support/project';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const REWRITE = ['rewrite', '-p', 'ping($a)', '-r', 'pong($a)'];
/** 表 in Shift_JIS. Its second byte is a backslash. */
const TABLE = '\x95\x5c';

describe('the encoding of a file', () => {
  test.each<[string, string, { file?: string; named?: string }, string, boolean, string]>([
    ['UTF-8', '\xc3\xa9', {}, 'UTF-8', false, 'é'],
    ['no UTF-8', '\xe9 \x80\x81', {}, 'Windows-1252', true, 'é €\x81'],
    ['one stray byte', '\xc3\xa9\xff', {}, 'UTF-8 with stray bytes', true, 'é\uf7ff'],
    ['a BOM and a stray byte', '\xef\xbb\xbf\xff', {}, 'UTF-8 with stray bytes', false, '\uf7ff'],
    ['a name', TABLE, { named: 'Shift_JIS' }, 'Shift_JIS', false, '表'],
    ['a BOM before a name', '\xef\xbb\xbf\xc3\xa9', { named: 'GBK' }, 'UTF-8', false, 'é'],
    [
      'a name that the bytes put in doubt',
      '\xc3\xa9',
      { named: 'Windows-1252' },
      'Windows-1252',
      true,
      'Ã©',
    ],
    ['UTF-16 with no BOM', '\0a', { named: 'UTF-16BE' }, 'UTF-16BE', false, 'a'],
    ['a meta tag', `<META CharSet=sjis>${TABLE}`, { file: 'a.html' }, 'Shift_JIS', false, '表'],
    [
      'http-equiv',
      '<meta content="text/html; charset=koi8-r" http-equiv="Content-Type">\xc1',
      { file: 'a.htm' },
      'KOI8-R',
      false,
      'а',
    ],
    ['a meta tag in an ASCII page', '<meta charset=gbk>', { file: 'a.html' }, 'GBK', false, '>'],
    ['a meta tag in a template', '<meta charset=gbk>', { file: 'a.php' }, 'GBK', false, '>'],
    ['a stale meta tag', '<meta charset=gbk>\xc3\xa9', { file: 'a.html' }, 'UTF-8', true, 'é'],
    [
      'a meta tag in a comment',
      '<!-- <meta charset=gbk> -->',
      { file: 'a.html' },
      'UTF-8',
      false,
      '>',
    ],
    ['a meta tag in a script', '"<meta charset=gbk>"', { file: 'a.js' }, 'UTF-8', false, '"'],
    [
      'a name before a meta tag',
      '<meta charset=gbk>\xc1',
      { file: 'a.html', named: 'KOI8-R' },
      'KOI8-R',
      false,
      'а',
    ],
  ])('%s', (_, content, hints, name, isGuess, ending) => {
    const { text, encoding } = decode(bytes(content), hints);
    expect([encoding.name, encoding.isGuess, text.slice(-ending.length)]).toEqual([
      name,
      isGuess,
      ending,
    ]);
    expect(encode(text, encoding)).toEqual(bytes(content));
  });

  test('any bytes survive a guess', () => {
    const piece = fc.constantFrom(
      'a',
      '\xc3\xa9',
      '\xef\x9e\x80',
      '\xf0\x9f\xa7\xad',
      '\xed\xa0\x80',
      '\x81',
      '\xc3',
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const { text, encoding } = decode(bytes(pieces.join('')));
        expect(encode(text, encoding)).toEqual(bytes(pieces.join('')));
      }),
      { seed: 1 },
    );
  });

  test.each([
    ['gb2312', '\xb1\xed', '表'],
    ['big5', '\xb3\x5c', '許'],
    ['euc-jp', '\xc9\xbd', '表'],
    ['korean', '\xc7\xd1', '한'],
    ['x-mac-cyrillic', '\x80', 'А'],
    ['iso-8859-8-i', '\xe0', 'א'],
    ['iso-8859-16', '\xaa', 'Ș'],
  ])('the label %s', (label, content, expected) => {
    const { text, encoding } = decode(bytes(content), { named: usableNameOf(label) });
    expect(text).toBe(expected);
    expect([cannotHold(text, encoding), cannotHold('🧭', encoding)]).toEqual([
      undefined,
      expect.stringContaining('🧭'),
    ]);
  });
});

describe('commands', () => {
  test('the patch and --write keep the bytes of a named encoding', () => {
    const content = (name: string) => bytes(`// ${TABLE}\n${name}("${TABLE}");\n`);
    const [previewed, written] = [
      new Project({ 'a.js': content('ping') }),
      new Project({ 'a.js': content('ping') }),
    ];
    previewed.git(['apply'], previewed.run([...REWRITE, '--encoding', 'sjis']).bytes);
    written.run([...REWRITE, '--encoding', 'sjis', '--write']);
    for (const project of [previewed, written]) {
      expect(project.read('a.js', 'hex')).toBe(content('pong').toString('hex'));
    }
  });

  test('the patch keeps a stray byte, and the text beside it is found', () => {
    const project = new Project({ 'a.js': bytes('// \xe9\nping("\xc3\xa9");\n') });
    expect(project.run(['find', '(str "é")']).stdout).toBe('a.js:2:6: "é"\n');
    project.git(['apply'], project.run(REWRITE).bytes);
    expect(project.read('a.js', 'latin1')).toBe('// \xe9\npong("\xc3\xa9");\n');
  });

  test('the screen sees an escape after a character that ends in a backslash', () => {
    const project = new Project({
      'a.html': bytes(`<meta charset=sjis><script>f("${TABLE}\\x70ing")</script>`),
    });
    expect(project.run(['find', '(str "表ping")', '-l']).stdout).toBe('a.html\n');
  });

  test('a file that would not survive is refused', () => {
    // Shift_JIS has two codes for ≒, and writes the other one.
    const project = new Project({ 'a.js': bytes('ping(1);\n// \x87\x90\n') });
    const { code, stderr } = project.run([...REWRITE, '--encoding', 'sjis', '--write']);
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/a\.js: error: line 2 has bytes .* Shift_JIS/),
    ]);
    expect(project.read('a.js', 'latin1')).toBe('ping(1);\n// \x87\x90\n');
  });

  test('a parse error names --encoding only after a guess', () => {
    const project = new Project({ 'a.js': bytes(`ping("${TABLE}");`), 'b.js': 'ping("é);' });
    expect(project.run(['find', 'ping', 'a.js']).stderr).toMatch(/does not parse.*--encoding/);
    expect(project.run(['find', 'ping', 'b.js']).stderr).toMatch(/does not parse(?!.*--encoding)/);
  });

  test('the REPL, a transform and a query that follows imports heed the encoding', () => {
    const project = new Project({
      'a.js': 'import { ping } from "./barrel"; ping();',
      'barrel.js': bytes(`say("${TABLE}"); export * from "./lib";`),
      'lib.js': 'export function ping() {}',
      't.cjs': 'module.exports = ({ source }, { j }) => j(source).toSource();',
    });
    expect(project.spawn(['repl', '--encoding', 'sjis'], { input: '(call say)' }).stdout).toContain(
      'say("表")',
    );
    expect(project.spawn(['run', 't.cjs', 'barrel.js']).stderr).toContain('--encoding');
    const query = '(call (import (file "./lib.js") ping))';
    expect(project.spawn(['find', query, '-l', '--encoding', 'sjis']).stdout).toBe('a.js\n');
  });

  test('an unknown name is refused', () => {
    expect(new Project().run(['find', 'ping', '--encoding', 'klingon'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--encoding takes an encoding's WHATWG name"),
    });
  });

  test('runOnFiles and the jscodeshift command take a name', () => {
    const project = new Project({
      'a.js': bytes(`ping("${TABLE}");`),
      't.cjs': 'module.exports = ({ source }) => source.replace("表", "示");',
    });
    const search = `require(${JSON.stringify(root)}).runOnFiles('a.js', '(str)', { encoding: 'sjis' })`;
    expect(
      project.node(['-e', `${search}.then(({ matches }) => console.log(matches[0].text))`]).stdout,
    ).toBe('"表"\n');
    project.spawn(['jscodeshift', '-t', 't.cjs', 'a.js', '--encoding=sjis']);
    expect(project.read('a.js', 'latin1')).toBe('ping("\x8e\xa6");');
  });
});
