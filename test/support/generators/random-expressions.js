// Generates rewrites of `m(a, b)`: the expressions in and round each match, and a template.
const fc = require('fast-check');

// Each `@` stands for an operand. Parentheses that are written here have a space inside, which
// tells them from those that syngmod adds.
const FORMS = `
  @ + @ | @ - @ | @-@ | @+@ | @ * @ | @/@ | @ ** @ | @ ?? @ | @ || @ | @ && @ | @ & @ | @ == @ | @ < @ | @ > @ | @ in @ | @ instanceof @
  -@ | +@ | !@ | typeof @ | void @ | await @ | ( yield @ ) | @ ? @ : @ | ( @, @ ) | v = @ | v ||= @ | () => @ | async () => @
  @.p | @?.p | @[@] | @?.[@] | @() | @?.() | g(@, @) | g(...@) | new @ | new @() | new @.p(@) | @\`t\` | \`t\${@}\` | [@, @] | ( @ )
  { k: @ } | { [@]: @ } | { ...@ } | function () { return @; } | class extends @ {} | ( <T k={@}>{@}</T> ) | import(@)`;
const TYPED_FORMS = '( @ as T ) | @! | g<T>(@)';
const LEAVES = [
  'x',
  'y.z',
  '1',
  '1.5',
  '"s"',
  '`t`',
  '/r/',
  '--n',
  'n++',
  '{}',
  '[]',
  'function () {}',
  'class {}',
  'null',
  '<T />',
];
const STATEMENTS = [
  '@;',
  'v = @;',
  'return @;',
  'throw @;',
  'if (@) @; else @;',
  'for (v = @; @; @) ;',
  'for (const k of @) @;',
  'g(@, @);',
  'v = () => @;',
  'const { k = @ } = @;',
  'switch (@) { case @: @; }',
  'v = class { f = @; };',
  'l: @;',
  'do @; while (@);',
];

/** The code round the matches, as syngmod gets it and as the oracle does, with all semicolons. */
const SURROUNDINGS = [
  ...STATEMENTS.map((text) => [text, text]),
  ['v = w\n@\n', 'v = w;\n@;\n'],
  ['n++\n@\n@\n', 'n++;\n@;\n@;\n'],
  ['if (w) v = {}\n@\n', 'if (w) v = {};\n@;\n'],
];

const split = (forms) => forms.trim().split(/ \| |\n\s*/);

function expressions(leaf, typed, depth) {
  if (depth === 0) {
    return leaf;
  }
  const inner = expressions(leaf, typed, depth - 1);
  const forms = fc.constantFrom(...split(FORMS), ...(typed ? split(TYPED_FORMS) : []));
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 2, arbitrary: fc.record({ form: forms, parts: fc.tuple(inner, inner, inner) }) },
  );
}

/** A cast stands bare only at the top, since parsers differ on `x as T + 1`. */
function maybeCast(expression, typed) {
  const cast = fc.record({
    form: fc.constantFrom('@ as T', '@ satisfies T'),
    parts: fc.tuple(expression),
  });
  return typed
    ? fc.oneof({ weight: 4, arbitrary: expression }, { weight: 1, arbitrary: cast })
    : expression;
}

function casesFor(typed) {
  const leaf = fc.constantFrom(...LEAVES);
  const note = fc.constantFrom('', '', '', '', '', '', 'block', 'line');
  const call = (operand) =>
    fc.record({
      a: maybeCast(operand, typed),
      b: operand,
      notes: fc.tuple(note, note, note, note, note),
    });
  const inner = call(expressions(leaf, typed, 1));
  const match = call(
    expressions(
      fc.oneof({ weight: 3, arbitrary: leaf }, { weight: 1, arbitrary: inner }),
      typed,
      2,
    ),
  );
  const use = expressions(match, typed, 1);
  return fc.record({
    typed: fc.constant(typed),
    template: maybeCast(expressions(fc.constantFrom('$a', '$a', '$b', '$b', 'q'), typed, 2), typed),
    surrounding: fc.constantFrom(...SURROUNDINGS),
    uses: fc.tuple(use, use, use),
  });
}

const cases = fc.oneof(casesFor(false), casesFor(true));

/** `spellMatch` spells a match. Operands get no parentheses, so the parser decides their meaning. */
function spell(node, spellMatch) {
  if (typeof node === 'string') {
    return node;
  }
  if (!node.form) {
    return spellMatch(node);
  }
  let index = 0;
  return node.form.replace(/@/g, () => spell(node.parts[index++], spellMatch));
}

module.exports = { cases, spell };
