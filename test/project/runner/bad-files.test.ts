import { HIT } from '../../support/choosing';
import { Project } from '../../support/project';

const REWRITE = ['rewrite', '-p', 'ping($$$a)', '-r', 'pong($$$a)'];

describe('a bad file costs that file only', () => {
  const deep = 100_000;
  test.each<[string, string | Buffer, RegExp, string[]]>([
    ['a syntax error', 'ping(1);\nconst = ;\n', /a\.js:2:7: error: it does not parse/, []],
    [
      'binary data',
      Buffer.from('ping(1)\0\x01\xff', 'latin1'),
      /a\.js: error: it is a binary file/,
      [],
    ],
    ['its size', HIT.repeat(200), /a\.js: error: it is too large/, ['--max-file-size', '1k']],
    [
      'nested brackets',
      `ping(${'['.repeat(deep)}${']'.repeat(deep)});`,
      /a\.js: error: .*nested too deeply/,
      [],
    ],
    [
      'nested functions',
      `ping(${'f(() => {'.repeat(deep)}${'})'.repeat(deep)});`,
      /nested too deeply/,
      [],
    ],
    ['a chain of operators', `ping(${'!'.repeat(20 * deep)}a);`, /nested too deeply/, []],
  ])('%s', (_, content, message, flags) => {
    const project = new Project({ 'a.js': content, 'b.js': HIT });
    const { code, stderr } = project.spawn([...REWRITE, '--write', ...flags]);
    expect(stderr).toMatch(message);
    expect([code, project.read('b.js')]).toEqual([2, 'pong(1);\n']);
  });

  test('a runaway pattern', () => {
    const project = new Project({ 'a.js': `f("${'a'.repeat(60)}!");`, 'b.js': 'f("aa");' });
    expect(project.spawn(['find', '(str /^(a+)+$/)', '--timeout', '1'])).toMatchObject({
      code: 2,
      stdout: 'b.js:1:3: "aa"\n',
      stderr: expect.stringMatching(/a\.js: error: it timed out/),
    });
  });

  test('but a file that cannot match is not parsed, and a long chain is ordinary', () => {
    const project = new Project({
      'a.js': 'const = ;',
      'b.js': `x = ${'"a" +\n'.repeat(20_000)}ping(1);`,
    });
    expect(project.spawn(REWRITE)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('+pong(1);'),
    });
  });
});
