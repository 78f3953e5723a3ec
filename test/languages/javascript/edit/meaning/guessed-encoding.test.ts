import { Project } from '../../../../support/project';

describe('where the encoding is a guess', () => {
  const bytes = (text: string) => Buffer.from(text, 'latin1');
  const rewrite = (query: string[], template: string, source: string) => {
    const project = new Project({ 'a.js': bytes(source) });
    const { code, stderr } = project.run(['rewrite', ...query, '-r', template, 'a.js', '--write']);
    return { code, stderr, text: project.read('a.js', 'latin1') };
  };

  test('captured text keeps its bytes, or the match is refused', () => {
    expect(rewrite(['-p', 'f($m)'], 'g("x $m")', 'f("\x8d\x73");')).toMatchObject({
      code: 0,
      text: 'g("x \x8d\x73");',
    });
    const split = rewrite(['-p', 'f($m)'], 'g("x $m")', 'f("\x95\x5c\x8e\xa6");');
    expect([split.code, split.stderr]).toEqual([2, expect.stringContaining('--encoding')]);
    expect(rewrite(['-p', 'f($m)'], 'g("$<m|upper>")', 'f("\xe9");').code).toBe(2);
  });

  test('new text is written as escapes, and with a warning where there are none', () => {
    const { text, stderr } = rewrite(
      ['-p', 'f()'],
      'g("é表", é, <b>é</b>) /* é */',
      '/* \x8d */ f();',
    );
    expect(text).toBe('/* \x8d */ g("\\u00e9\\u8868", \\u00e9, <b>&#233;</b>) /* \xe9 */;');
    expect(stderr.match(/warning:.*--encoding/g)).toHaveLength(1);
    expect(rewrite(['-p', 'f($m)'], '/* é */ g($m)', 'f("\xe9");').stderr).toMatch(
      /warning:.*--encoding/,
    );
  });
});
