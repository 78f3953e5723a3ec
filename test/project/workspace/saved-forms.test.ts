import { hits } from '../../support/choosing';
import { Project } from '../../support/project';

const REWRITE = ['rewrite', '-p', 'ping($$$a)', '-r', 'pong($$$a)'];

describe('files as people save them', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  test.each<[string, string, (name: string) => Buffer]>([
    [
      'Windows-1252',
      'a.js',
      (name) => Buffer.from(`// caf\xe9 \x80\x81\n${name}("\xfc\x9d");\n`, 'latin1'),
    ],
    ['UTF-16LE', 'a.js', (name) => utf16(`keep();\r\n${name}("é\u010a");\r\n`)],
    ['UTF-16BE', 'a.js', (name) => utf16(`${name}("🧭");\nkeep();\n`).swap16()],
    [
      'mixed line ends and none at the end',
      'a.js',
      (name) => Buffer.from(`a();\r\n${name}(1);\rb();\n${name}(2)`),
    ],
    ['an odd name', 'my app/größe "[id]"\t.JS', (name) => Buffer.from(`${name}(1);\n`)],
    ['a space in the name', 'a b.js', (name) => Buffer.from(`${name}(1);\n`)],
    [
      'HTML',
      'a.html',
      (name) =>
        Buffer.from(
          `<p>é ping(0)</p>\n<script>\n  ${name}(1)\n</script><script>${name}(2)</script>`,
        ),
    ],
  ])('%s: the patch and --write give the same bytes', (_, file, content) => {
    const [previewed, written] = [
      new Project({ [file]: content('ping') }),
      new Project({ [file]: content('ping') }),
    ];
    previewed.git(['apply', '--whitespace=nowarn'], previewed.run(REWRITE).bytes);
    written.run([...REWRITE, '--write']);
    for (const project of [previewed, written]) {
      expect(project.read(file, 'hex')).toBe(content('pong').toString('hex'));
    }
  });

  test('an edit that the encoding or the markup cannot hold is refused by itself', () => {
    const project = new Project({
      'a.js': Buffer.from('f("\xe9"); f("\\u65e5");', 'latin1'),
      'b.html': '<script>f("<\\/script>")</script>',
    });
    const { code, stderr } = project.run([
      'rewrite',
      '-p',
      'f($s)',
      '-r',
      'g("$s")',
      '--write',
      '--encoding',
      'windows-1252',
    ]);
    expect(stderr).toMatch(
      /a\.js:1:9: refused: the file is in Windows-1252[^]*b\.html:1:9: refused: .*end the script/,
    );
    expect([code, project.read('a.js', 'latin1')]).toEqual([2, 'g("\xe9"); f("\\u65e5");']);
  });

  test('a patch made in a subfolder applies there', () => {
    const project = new Project(hits('sub/a.js'));
    project.git(['init', '-q']);
    project.git(['-C', 'sub', 'apply'], project.run(REWRITE, { cwd: 'sub' }).bytes);
    expect(project.read('sub/a.js')).toBe('pong(1);\n');
  });
});
