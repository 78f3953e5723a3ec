import { fixturePair } from '../../../../support/fixtures';
import { isQuiet, isRefused } from '../../../../support/outcomes';

describe('JSX', () => {
  isQuiet([
    ['(jsx Icon)', '', '<p>\n  <Icon /> Save\n</p>;', '<p>\n  {" "}Save\n</p>;'],
    ['(jsx Icon)', '', ...fixturePair('jsx/deleted-between-words.js')],
    ['<b>$$$c</b>', '<i><Icon /> $$$c</i>', '<b>\n  {a}\n</b>;', '<i><Icon />{" "}\n  {a}\n</i>;'],
    ['<b>$$$c</b>', '<i>$$$c (new)</i>', '<b>\n  {a}\n</b>;', '<i>\n  {a}\n{" "}(new)</i>;'],
    ['(jsx (:replace Label "label"))', undefined, 'let label; <Label />;', 'let label; <label />;'],
    [
      '<A old="x" $$$r />',
      '<A fresh="x" $$$r />',
      '<A {...p} old="x" b />;',
      '<A {...p} fresh="x" b />;',
    ],
  ]);
  isRefused([
    ['h($t)', '<$t />', 'h(row);', /HTML tag/],
    ['(id Panel)', 'panel', 'const Panel = 1; <Panel />;', /HTML tag/],
    [
      '<Old />',
      '<button />',
      '<Old />;',
      /HTML tag/,
      { imports: ['import { button } from "kit"'] },
    ],
    ['<$t />', 'h($t)', '<br />;', /would be a variable/],
  ]);
});
