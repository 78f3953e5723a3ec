import fc from 'fast-check';
import { mayMatch } from '../../../src/core/query/match/screen';
import { Query } from '../../../src/core/query/query';
import { readQuery } from '../../../src/core/query/read/expand';
import { searchDocument } from '../../../src/core/query/searching/documents';
import { describeMatch } from '../../../src/core/query/searching/found';
import { javascript, openDocument } from '../../../src/project/workspace/languages';

// The same few names and values in every disguise, so that queries often match.
const TERMS = [
  'ab',
  'cd',
  '\\u0061b',
  'c\\u{64}',
  '"ab"',
  "'\\x61b'",
  '"a\\\nb"',
  '"\\141b"',
  '"a" + "b"',
  '`ab`',
  '`a${cd}b`',
  '`\\u0061b`',
  '1000',
  '1e3',
  '0x3e8',
  '-1',
  '/ab/',
  'new RegExp("\\x61b")',
  'true',
  'null',
  'this',
  'im',
  'ns.ab',
  'key',
  'o[key]',
];
const FORMS = [
  'ab(@, @)',
  'cd(@, @, @)',
  '@.ab',
  '@?.cd(@)',
  '@["ab"]',
  'new cd(@)',
  '[@, ...@]',
  '({ ab: @, "\\x63d": @, cd })',
  '(() => @)',
  '(@ == @)',
  '(function ab(cd = @) { return @; })',
  '(async () => await @)',
  '<ab cd="&#97;b" e={@}>a&#98; {@}</ab>',
  '(/* ab */ @)',
  '(!@)',
];
const TYPED_FORMS = ['(@ as ab)', '@!', 'cd<ab>(@)', '(<T,>(ab: cd.ab[]): T => @)'];
const STATEMENTS = [
  '@;',
  'const v# = @; ab(v#);',
  'if (@) { @; } else @;',
  'export const e# = @;',
  'class C# extends (@) { ab() { @; } }',
  '// ab\n@;',
];
const PRELUDE =
  'import { "\\x61b" as im } from "\\x6d"; import * as ns from "m"; const key = "a\\x62";\n';

const QUERY_LEAVES = [
  'ab',
  'cd',
  '"ab"',
  '1000',
  '-1',
  '/^ab/',
  '/AB/i',
  '/x?ab|cd/',
  '/ab?c*/',
  '_',
  '$x',
  '(id+ ab)',
  '(global ab)',
  '(str* "ab")',
  '(str+ /b$/)',
  '(tpl "ab")',
  '(tpl* /a/)',
  '(regex+ "ab")',
  'true',
  '(null)',
  'this',
  '(comment ab)',
  '(import m ab)',
  '(import m)',
  '(:kind Literal)',
  '(stmt)',
  '(:text "ab")',
  '(:code "ab($x, $_)")',
  '(:code "$x.ab")',
  '(:code "{ cd: $x, $$$ }")',
  '(:code "const $v = $_; ab($v);")',
  '(jsx _ (attr cd "ab"))',
];
const QUERY_FORMS = [
  '(call @ $$$)',
  '(call _ _ _ @)',
  '(call _ (arg 3..))',
  '(call _ (arg _ @))',
  '(call _ (:not (arg 1 @)))',
  '(of _ @)',
  '(mem ab @)',
  '(mem (comp @))',
  '(arr @ $$$)',
  '(spread @)',
  '(obj (prop ab @))',
  '(obj (prop cd @))',
  '(fun ab)',
  '(var _ @)',
  '(bin == @ @)',
  '(unary ! @)',
  '(jsx ab _ (child _ @))',
  '(export _ @)',
  '(if @ @)',
  '(class _ @)',
  '(return @)',
  '(await @)',
  '(:and @ @)',
  '(:or @ @)',
  '(:not @)',
  '(:maybe @)',
  '(:inside @ @)',
  '(:outside @ @)',
  '(:has @)',
  '(:nearest @ @)',
  '(:after @ @)',
  '(:before @ @)',
  '(:ref @)',
  '(:ref+ @)',
  '(:capture y @)',
];

const fill = (form: string, parts: string[]) => form.replace(/@/g, () => parts.shift()!);

/** A leaf, or a form with each `@` filled in the same way. */
function grown(leaves: string[], forms: string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) {
    return leaf;
  }
  const inner = grown(leaves, forms, depth - 1);
  const filled = fc
    .tuple(fc.constantFrom(...forms), inner, inner, inner)
    .map(([form, ...parts]) => fill(form, parts));
  return fc.oneof({ weight: 1, arbitrary: leaf }, { weight: 2, arbitrary: filled });
}

function sources(typed: boolean) {
  const term = grown(
    TERMS.map((each) => (/^[-\d]|\+|new/.test(each) ? `(${each})` : each)),
    typed ? [...FORMS, ...TYPED_FORMS] : FORMS,
    2,
  );
  const statement = fc.tuple(fc.constantFrom(...STATEMENTS), term, term, term);
  const statements = fc.array(statement, { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.boolean(), statements).map(([hasImports, forms]) => {
    // The number in place of `#` keeps the declared names apart.
    const rows = forms.map(([form, ...parts], index) =>
      fill(form.replaceAll('#', `${index}`), parts),
    );
    return { path: typed ? 'a.tsx' : 'a.js', text: (hasImports ? PRELUDE : '') + rows.join('\n') };
  });
}

const cases = fc.tuple(
  grown(QUERY_LEAVES, QUERY_FORMS, 2),
  fc.oneof(sources(false), sources(true)),
);

function results(
  text: string,
  source: { path: string; text: string },
  { noScreen = false, skims = false, parser = 'oxc' as 'oxc' | 'babel' },
) {
  const query = new Query(javascript, readQuery(javascript, { name: 'query', text }), { noScreen });
  const document = openDocument(source.path, source.text, parser);
  return mayMatch(query.need, Buffer.from(source.text))
    ? searchDocument(query, document, skims).map((match) => describeMatch(match, document))
    : [];
}

test.each([
  ['the screen never changes a result', { noScreen: true }],
  ['a skimmed tree gives the same matches as a whole one', { skims: true }],
  ['the two parsers give the same matches', { parser: 'babel' as const }],
])('%s', (_, variant) => {
  let withMatches = 0;
  fc.assert(
    fc.property(cases, ([query, source]) => {
      const found = results(query, source, variant);
      expect(results(query, source, {})).toEqual(found);
      withMatches += Number(found.length > 0);
    }),
    { seed: 1, numRuns: Number(process.env['RUNS'] ?? 1500) },
  );
  expect(withMatches).toBeGreaterThan(200);
});
