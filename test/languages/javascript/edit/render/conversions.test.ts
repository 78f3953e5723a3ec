import { fixturePair } from '../../../../support/fixtures';
import { isMade, isQuiet } from '../../../../support/outcomes';

describe('JSX, methods and operators', () =>
  isMade([
    [
      '(jsx A (attr x (:replace _ "a + 1")))',
      undefined,
      'v = [<A x="1" />, <A x={2} />];',
      'v = [<A x={a + 1} />, <A x={a + 1} />];',
    ],
    ['(jsx A (attr x $v))', 'f($v)', 'v = <A x="a\\n&amp;" />;', 'v = f("a\\\\n&");'],
    [
      'f($v)',
      '<A y="$v">$<v|upper></A>',
      'v = f("a\\"<{");',
      'v = <A y="a&quot;<{">A"&lt;&#123;</A>;',
    ],
    [
      '<A>$$$c</A>',
      '<B><i />$$$c<i /></B>',
      'v = <A> hi {x} </A>;',
      'v = <B><i /> hi {x} <i /></B>;',
    ],
    [
      '<A>$$$c</A>',
      '$$$c',
      'v = <p>a<A> big </A>b<A><i /> </A>c</p>;',
      'v = <p>a big b<i /> c</p>;',
    ],
    ['<A>$c</A>', '<B>$c</B>', 'v = <p><A>{a} </A>b</p>;', 'v = <p><B>{a} </B>b</p>;'],
    [
      '<A>$$$c</A>',
      '[$$$c]',
      'v = <A>Hi {a} {b}!\n {c}</A>;',
      'v = ["Hi", " ", a, " ", b, "!", c];',
    ],
    [
      '(child _ (:into (:capture s (str))))',
      '{t($s)}',
      'v = <p>Hi <i /> x</p>;',
      'v = <p>{t("Hi")} <i /> {t("x")}</p>;',
    ],
    [
      '(child _ (str))',
      't($0)',
      'v = <p>Hi <i />{"x"}</p>;',
      'v = <p>{t("Hi")} <i />{t("x")}</p>;',
    ],
    ['(child _ (str /^\\d+/))', '$0 item(s)', 'v = <p> 2 </p>;', 'v = <p> 2 item(s) </p>;'],
    [
      '(child _ (str))',
      '<b>$0</b>',
      'v = <p>a <i /> c</p>;',
      'v = <p><b>a</b> <i /> <b>c</b></p>;',
    ],
    ['<i />', '$0<br />', 'v = <p>a <i /> c</p>;', 'v = <p>a <i /><br /> c</p>;'],
    ['<A />', 'f()', 'v = <p><A /></p>;', 'v = <p>{f()}</p>;'],
    [
      '(jsx p _ (child 1 (:replace (str "Hi") "{t($<0|count>)}")))',
      undefined,
      'v = <p> Hi </p>;',
      'v = <p> {t(1)} </p>;',
    ],
    ['(obj (prop f $v))', 'g($v)', 'v = { async f(a) {} };', 'v = g(async function (a) {});'],
    ['(obj (prop f (:replace _ "g")))', undefined, 'v = { async f(a) {}, h };', 'v = { f: g, h };'],
    ['(bin (:replace == "==="))', undefined, 'a == b;', 'a === b;'],
    ['(bin $op $a $b)', '$b $op $a', 'a - b * c;', 'c * b - a;'],
  ]));

describe('statements and holes', () =>
  isQuiet([
    [
      'for ($d; $c; $u) $b',
      '$d; while ($c) { $b; $u; }',
      'for (let i = 0; a; i++) f();',
      'let i = 0; while (a) { f(); i++; }',
    ],
    [
      'pick($a)',
      'import { $<a|camel> } from "m";',
      'export {}; pick("a-b");',
      'export {}; import { aB } from "m";',
    ],
    ['pick($a)', 'const { x$a = 1 } = o;', 'pick(b);', 'const { xb = 1 } = o;'],
    ['if (on) { $$$b }', '$$$b', ...fixturePair('indentation/unwrapped-template-literal.js')],
    [
      '(:kind ImportAttribute)',
      '',
      'import a from "a" with { type: "json" };',
      'import a from "a";',
    ],
  ]));

describe.each(['oxc', 'babel'])('with %s', (parser) => {
  const js = { parser };

  describe('a new brace goes on the line of its `if`', () => {
    const edit = ['(call save)', 'audit();\n$0'] as const;
    isQuiet([
      [...edit, 'if (a)\n  save(1);', 'if (a) {\n  audit();\n  save(1);\n}', js],
      [...edit, 'if (a)\n\tsave(1);', 'if (a) {\n\taudit();\n\tsave(1);\n}', js],
      [
        ...edit,
        'if (a)\n  // why\n  save(1);',
        'if (a) {\n  // why\n  audit();\n  save(1);\n}',
        js,
      ],
    ]);
  });
});
