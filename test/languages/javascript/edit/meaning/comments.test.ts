import { fixtureInput, fixturePair } from '../../../../support/fixtures';
import { isQuiet, warns } from '../../../../support/outcomes';

const ts = { filename: 'a.ts' };
const tsx = { filename: 'a.tsx' };

describe('comments that a tool reads', () => {
  isQuiet([
    [
      '(call save)',
      'try {\n  $0;\n} finally {}',
      '// @ts-ignore\nsave(1);',
      'try {\n  // @ts-ignore\n  save(1);\n} finally {}',
    ],
    [
      'save($a)',
      'audit();\nstore($a);',
      '// @ts-ignore\r\nsave(1);',
      'audit();\r\n// @ts-ignore\r\nstore(1);',
    ],
    [
      '(call save)',
      '$0;\naudit();',
      'save(1); // eslint-disable-line\n',
      'save(1); // eslint-disable-line\naudit();\n',
    ],
    ['(fun f)', 'if (on) {\n  $0\n}', ...fixturePair('comments/doc-follows-function.js')],
    [
      'function $f() {}',
      'audit();\nconst $f = () => {};',
      '/** Doc */\nfunction f() {}',
      'audit();\n/** Doc */\nconst f = () => {};',
    ],
    ['function () {}', '() => {}', ...fixturePair('comments/doc-stays-on-method.js')],
    ['(obj (:replace (prop a)))', undefined, ...fixturePair('comments/doc-goes-with-property.js')],
    [
      'old($a)',
      '$a',
      '// @ts-expect-error\nimport old from "m";\nexport default old(1);',
      'export default 1;',
      ts,
    ],
    [
      'old($a)',
      '$a',
      '/** About the file. */\nimport old from "m";\nold(1);',
      '/** About the file. */\n1;',
    ],
    ['(fun f)', '', '/** @typedef {1} A */\nfunction f() {}\n', '/** @typedef {1} A */\n'],
    ['(jsx Old)', '', ...fixturePair('comments/ts-ignore-goes-with-element.tsx'), tsx],
    [
      '(call save)',
      'audit();\n$0',
      '// prettier-ignore\nsave(1,  2);',
      'audit();\n// prettier-ignore\nsave(1,  2);',
    ],
    [
      'save();',
      'if (on) {\n  save();\n}',
      '// @ts-ignore\nsave();',
      'if (on) {\n  // @ts-ignore\n  save();\n}',
    ],
    [
      'f({ a: $a, b: $b })',
      'f({ a: $a })',
      ...fixturePair('comments/ts-ignore-goes-with-dropped-capture.js'),
    ],
    [
      'f({ a: $a, b: $b })',
      'f({ a: $a })',
      ...fixturePair('comments/doc-goes-with-dropped-capture.js'),
    ],
    ['(call make)', '$0.run()', 'a = /*#__PURE__*/ make();', 'a = (/*#__PURE__*/ make()).run();'],
    ['make($a)', '$a', 'a = /*#__PURE__*/ make(boom());', 'a = boom();'],
    ['make($a)', 'create($a)', 'a = /*#__PURE__*/ make(1);', 'a = /*#__PURE__*/ create(1);'],
    ['f($a, $b)', 'g($b)', 'f(/** @type {T} */ (x), y);', 'g(y);'],
  ]);
  warns([
    ['save()', 'audit();\nstore();', '// @ts-ignore\nsave();\n', /cannot follow/],
    ['log($a);', 'const m = $a;\nlog(m);', '// eslint-disable-next-line\nlog(x);', /cannot follow/],
    [
      'f({ a: $a, b: 2 })',
      'f({ a: $a })',
      fixtureInput('comments/ts-ignore-on-dropped-text.js'),
      /cannot follow/,
    ],
    [
      '(jsx Old)',
      '<b>\n  $0\n</b>',
      fixtureInput('comments/ts-ignore-on-wrapped-element.tsx'),
      /cannot follow/,
      tsx,
    ],
  ]);
});
