import { isMade, isQuiet, isRefused } from '../../../../support/outcomes';

const tsx = { filename: 'a.tsx' };

describe('text stays text', () =>
  isMade([
    [
      'f($m)',
      'g(`$m{`, /$m/, /[$m]/) /* $m*/',
      'f("a-*/$");',
      'g(`a-*/\\${`, /a-\\*\\/\\$/, /[a\\-*\\/$]/) /* a-* /$*/;',
    ],
    ['f($m)', 'g("$m") // $m', 'f("a\\nb")\n', 'g("a\\nb") // a b\n'],
    [
      '(:replace-in (str /a/g) "\'")',
      undefined,
      "f('\\x61ba', <i b='a' />);",
      "f('\\'b\\'', <i b='&#39;' />);",
    ],
    ['(:replace-in (tpl* /api/) "v2`")', undefined, 'f(`/api/${x}`);', 'f(`/v2\\`/${x}`);', tsx],
    ['(:replace-in (str+ /ab/) "Z")', undefined, 'v = "ab" + y;', 'v = "Z" + y;'],
    [
      '(:replace-in (comment /TODO/) "FIX")',
      undefined,
      'f(); /* TODO: TODO */',
      'f(); /* FIX: TODO */',
    ],
    ['f($a)', 'g("\\0$a", /$a/)', 'f("1"); f("");', 'g("\\0\\x31", /1/); g("\\0", /(?:)/);'],
    ['(:text /foo(\\d)/)', 'bar$1', 'foo1("foo2"); // foo3', 'bar1("bar2"); // bar3'],
    ['(str /^old_(.+)/)', '$<1|raw>', 'f("old_a.b");', 'f(a.b);'],
    ['f($$$a)', 'g([0, $<for x in a join ", ">h($x)$<end>, 1])', 'f();', 'g([0, 1]);'],
  ]));

describe('the value of text', () => {
  isQuiet([
    [
      'f($a)',
      'String.raw`$a`',
      'f("a\\\\b"); f("a`b"); f("c\\\\");',
      'String.raw`a\\b`; String.raw`${"a`b"}`; String.raw`${"c\\\\"}`;',
    ],
  ]);
  isRefused([
    [
      '(:and (:kind TaggedTemplateExpression) (:has (:capture t (:kind TemplateLiteral))))',
      '$t',
      'String.raw`a\\n`;',
      /String\.raw/,
    ],
  ]);
});
