import { dropIn, RENAME } from '../../support/jscodeshift';
import { Project } from '../../support/project';

describe('under the flow parser', () => {
  const renamed = (source: string, transform = RENAME, flags = ['--parser=flow']) => {
    const project = new Project({ 'transform.js': transform, 'a.js': source });
    dropIn(project, [...flags, 'a.js']);
    return project.read('a.js');
  };
  const EMOJI = 'say("😀😀😀😀", abcd.ping, /* 😀 */ ping, `😀\n😀${ping}`, <p>😀 {ping}</p>);\n';

  test.each([
    ['by the flag', RENAME, ['--parser=flow']],
    ['as an object', `${RENAME}module.exports.parser = require("jscodeshift/parser/flow")();`, []],
  ])('an emoji does not shift its line, named %s', (_, transform, flags) => {
    expect(renamed(EMOJI, transform, flags)).toBe(EMOJI.replaceAll('ping', 'pong'));
  });

  test('newer syntax is seen whole', () => {
    const source = 'class A { static { f("😀", ping); } }\nping();\n';
    expect(renamed(source)).toBe(source.replaceAll('ping', 'pong'));
  });

  test('a redeclaration is not written', () => {
    expect(renamed('let ping, pong;\n')).toBe('let ping, pong;\n');
  });
});
