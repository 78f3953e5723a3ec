import { compile } from '../../src';
import { searchDocument } from '../../src/core/query/searching/documents';
import { describeMatch } from '../../src/core/query/searching/found';
import { languageNamed, openDocument } from '../../src/project/workspace/languages';
import { asQuery } from '../support/library';

const SOURCES = {
  python: `
@route("/")  # TODO: a (
def go(a):
    '''Doc ) # '''
    if a:
        one(); two()
        three()
        raise Halt(f"{a['k']} {wide(1, 2, 3)}")
    elif b: pass
    else:
        x = [1,
  2]
    try: last()
    finally:
        # Closing.
        done() ;
${'def pad(): return 1\n'.repeat(120)}`,
  rust: `
enum Kind { Alpha, Beta }
#[case(P { x: 1 })]
fn go(a: u8) -> u8 {
    // TODO: a (
    if a { one(); two(); return Halt('{', r#"}"#); }
    while b { spin() }
    #[cfg(a)] let x = P { x: wide(1, 2, 3) };
    assert_eq!(a, 0..*n);
    last()
}
${'fn pad() -> u8 { 1 }\n'.repeat(120)}`,
};

test.each([
  ['python', '(:nearest (:kind If) Halt)'],
  ['python', '(:nearest (:kind FunctionDef) last)'],
  ['python', 'try:\n  $a\nfinally:\n  done()'],
  ['python', '$f($a, $b, $c)'],
  ['python', '(:and (:has route) (fun) (:has (comment /./)))'],
  ['python', '(:and (:has Halt) (if) (:field body (el 4)))'],
  ['rust', 'if $c { $a; $b; return Halt($$$x); }'],
  ['rust', 'assert_eq!($a, $b)'],
  ['rust', '$f($a, $b, $c)'],
  ['rust', '(enum _ /Bet/)'],
  ['rust', '(:and (:has spin) (:kind expression_statement))'],
  ['rust', '(:and (:has last) (fun) (:has (comment /./)))'],
] as const)('a skim of %s changes no result of %s', (language, text) => {
  const resultsOf = (skims: boolean) => {
    const document = openDocument('a', SOURCES[language], undefined, languageNamed(language));
    const found = searchDocument(compile(asQuery(text), { language }), document, skims);
    return found.map((match) => describeMatch(match, document));
  };
  expect(resultsOf(false)).not.toEqual([]);
  expect(resultsOf(true)).toEqual(resultsOf(false));
});

test.each(['python', 'rust'] as const)('a skim of %s leaves statements out', (language) => {
  const text = SOURCES[language];
  const [script] = openDocument('a', text, undefined, languageNamed(language)).scripts();
  const offsets = [text.indexOf('Halt')];
  expect(script.skim({ offsets }).skimmedAt).toEqual(offsets);
});
