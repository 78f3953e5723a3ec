import { lines, Project } from '../../../support/project';

describe('the command', () => {
  const project = new Project({
    'a.js': lines('ajax("/x", { n: 2 });', 'function f() { a[b](...c); }'),
  });
  const explain = (...args: string[]) => project.run(['explain', ...args]);

  test('expands macros and lists the words', () => {
    expect(explain('(:def m (call (:or get \\1) $u)) (m! put)').stdout).toBe(
      lines('(call (:or get put) $u)', '; A file must contain: get or put'),
    );
  });

  test('--tree prints kinds, with the field that holds each', () => {
    expect(explain('--tree', 'f(4)').stdout).toBe(
      lines('CallExpression', '  callee: Identifier name="f"', '  arguments 1: Literal value=4'),
    );
  });

  test('prints JSON', () => {
    const json = ['call', '$$x', { str: '/x' }, { pattern: '^a' }, ['arg', '2..', 1]];
    expect(
      JSON.parse(explain('(call $$x "/x" /^a/ (arg 2.. 1))', '--format', 'json').stdout),
    ).toEqual(json);
  });

  test.each([
    ['(call ajax)', '1:1', /the query matches here/],
    ['(call ajax (:into (str)) _)', '1:6', /the query matches here/],
    ['(call ajax "/y" _)', '1:3', /query:1:12: "\/y" fails/],
    ['(call ajax $url)', '1', /which has 2 arguments/],
    ['(call ajax _ (obj (prop n 3)))', '1:1', /query:1:27: 3 fails[^]*a\.js:1:17/],
    ['(:inside (fun g) (call))', '2:16', /nothing above/],
    ['(call (mem b))', '2:16', /\(mem b\) fails: the key is computed/],
    ['(call _ $x)', '2:16', /A spread passes only/],
    ['(:def m (call get)) m!', '1:1', /query:1:15: get fails[^]*in the macro m!/],
  ])('%s at %s', (query, place, message) => {
    expect(explain(query, '--at', `a.js:${place}`)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(message),
    });
  });

  test.each([
    [['--from-code', 'f(1'], /code:1:\d: the code does not parse/],
    [['--tree', 'f(1'], /code:1:\d: the code does not parse/],
    [['(call)', '--at', 'a.js'], /--at takes a place/],
    [['(call)', '--at', 'a.js:9:1'], /a\.js: error: it has no line 9/],
    [['(call)', '--at', 'b.js:1:1'], /b\.js: error: it cannot be read/],
  ])('refuses %j', (args, message) => {
    expect(explain(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});
