// Generates rewrites, and checks them against an oracle that shares no code with syngmod:
// paste every capture and replacement inside parentheses, and ask Babel for the tree.
const assert = require('node:assert/strict');
const { parse } = require('@babel/parser');
const fc = require('fast-check');

// Parentheses that are written here have a space inside, which tells them from those that syngmod adds.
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
const SURROUNDINGS = [
  ...[
    '@;',
    'v = @;',
    'return @;',
    'throw @;',
    'if (@) @; else @;',
    'for (v = @; @; @) ;',
    'for (const k of @) @;',
    'g(@, @);',
  ],
  ...[
    'v = () => @;',
    'const { k = @ } = @;',
    'switch (@) { case @: @; }',
    'v = class { f = @; };',
    'l: @;',
    'do @; while (@);',
  ],
].map((text) => [text, text]);
// With no semicolons. The oracle's copy has them.
SURROUNDINGS.push(
  ['v = w\n@\n', 'v = w;\n@;\n'],
  ['n++\n@\n@\n', 'n++;\n@;\n@;\n'],
  ['if (w) v = {}\n@\n', 'if (w) v = {};\n@;\n'],
);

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

/** `call` spells a match. Operands of a form are not parenthesised, so the parser decides what they mean. */
function spell(node, call) {
  if (typeof node === 'string') {
    return node;
  }
  if (!node.form) {
    return call(node);
  }
  let index = 0;
  return node.form.replace(/@/g, () => spell(node.parts[index++], call));
}

const LAYOUT = /^(start|end|loc|range|extra|comments|errors)$/;

function read(code, typed, options = {}) {
  try {
    return parse(code, {
      sourceType: 'module',
      attachComment: false,
      plugins: typed ? ['typescript', 'jsx'] : ['jsx'],
      ...options,
    });
  } catch {
    return undefined;
  }
}

function treeOf(code, typed) {
  const withoutEmpty = (value) =>
    Array.isArray(value) ? value.filter((item) => item?.type !== 'EmptyStatement') : value;
  const file = read(code, typed);
  return (
    file &&
    JSON.stringify(file.program, (key, value) =>
      LAYOUT.test(key) ? undefined : withoutEmpty(value),
    )
  );
}

function addedParentheses(code, typed) {
  const found = [];
  JSON.stringify(
    read(code, typed, { createParenthesizedExpressions: true }).program,
    (key, value) => {
      const isInJsx = value?.expression?.type === 'SequenceExpression' && code.includes('</T>');
      const isAdded = value?.type === 'ParenthesizedExpression' && code[value.start + 1] !== ' ';
      // Babel would read `x as T + 1`, `<a />.p`, `{a, b}` in JSX and `1 /**/.p` as meant, but not every parser does.
      if (
        isAdded &&
        !isInJsx &&
        !/^(TS(As|Satisfies)Expression|JSXElement|NumericLiteral)$/.test(value.expression.type)
      ) {
        found.push(value);
      }
      return key === 'loc' ? undefined : value;
    },
  );
  return found;
}

/** Gives the number of edits and refusals; both are 0 for a generated text that is no valid code. */
function check(rewrite, { typed, template: shape, surrounding, uses }) {
  const template = spell(shape);
  const inFunction = (body, parts) => {
    let index = 0;
    return `async function* f() {\n${body.replace(/@/g, () => parts[index++]())}\n}\n`;
  };
  let [comments, matches] = [0, 0];
  const comment = (kind) =>
    kind === 'block' ? `/* c${comments++}. */` : kind === 'line' ? ` // c${comments++}.\n` : '';
  const written = ({ a, b, notes }) => {
    matches += 1;
    const [first, second] = [a, b].map((operand) => spell(operand, written));
    return `m(${comment(notes[0])}${first}${comment(notes[1])}, ${comment(notes[2])}${second}${comment(notes[3])})`;
  };
  const pasted = (operands) =>
    `(${template.replace(/\$([ab])/g, (_, name) => `(${spell(operands[name], pasted)})`)})`;
  const source = inFunction(
    surrounding[0],
    uses.map((use) => () => spell(use, written)),
  );
  const plain = inFunction(
    surrounding[1],
    uses.map((use) => () => spell(use, () => 'm()')),
  );
  const expected = treeOf(
    inFunction(
      surrounding[1],
      uses.map((use) => () => spell(use, pasted)),
    ),
    typed,
  );
  const sameWithSemicolons =
    treeOf(plain, typed) ===
    treeOf(
      inFunction(
        surrounding[0],
        uses.map((use) => () => spell(use, () => 'm()')),
      ),
      typed,
    );
  // A call in the middle of `a?.b` stays in that chain, which parentheses would end.
  const isInChain = /\?\./.test(plain) && /\?\./.test(template);
  const isValid =
    expected &&
    sameWithSemicolons &&
    read(source, typed) &&
    read(`async function* f() { v = ${template}; }`, typed);
  // The oracle's own parentheses would make `(a) < (b) > (c)` a call with a type argument.
  // In JavaScript, syngmod refuses a template that looks like one.
  const looksGeneric =
    / < /.test(template + (typed ? source : '')) && / > /.test(template + (typed ? source : ''));
  // TypeScript reads `x as T ? --n : y` as a type `T?`, and syngmod then refuses.
  const looksNullable =
    /(as|satisfies) T/.test(template + source) && / \? /.test(template + source);
  if (
    !isValid ||
    isInChain ||
    looksGeneric ||
    looksNullable ||
    (template + source).includes('//r/') ||
    /new m\(|\/>[.[(`?!]|new <T/.test(source)
  ) {
    return { edits: 0, refusals: 0 };
  }

  const { code, refused } = rewrite(source, '(:code "m($a, $b)")', template, {
    filename: typed ? 'a.tsx' : 'a.js',
  });
  const context = `\ntemplate: ${template}\nsource:\n${source}\nresult:\n${code}\n${JSON.stringify(refused)}`;
  const holes = template.match(/\$[ab]/g) ?? [];
  for (let index = 0; index < comments; index++) {
    const count = code.split(`c${index}.`).length - 1;
    // A capture that is written twice has its comments twice.
    assert.ok(
      new Set(holes).size === holes.length ? count === 1 : count >= 1,
      `comment c${index} is there ${count} times${context}`,
    );
  }
  for (const { message } of refused) {
    assert.match(
      message,
      /moves `(await|yield|return)`|\b(await|yield)\b/,
      `needless refusal${context}`,
    );
  }
  if (refused.length > 0) {
    return { edits: 0, refusals: refused.length };
  }

  assert.ok(treeOf(code, typed) === expected, `another tree${context}`);
  for (const { start, end } of addedParentheses(code, typed)) {
    // In `+ /**/ (+x)`, only the comment would keep the signs apart.
    if (/[+-]\s*\/[/*][^(]*$/.test(code.slice(0, start)) && /[+-]/.test(code[start + 1])) {
      continue;
    }
    // `new (new x)()` has the same tree as `new (new x())`, which is other code.
    if (
      code.startsWith('new ', start + 1) &&
      code
        .slice(end)
        .replace(/\/\*.*?\*\/|\/\/.*|\s/g, '')
        .startsWith('()')
    ) {
      continue;
    }
    const without = code.slice(0, start) + code.slice(start + 1, end - 1) + code.slice(end);
    assert.ok(treeOf(without, typed) !== expected, `needless parentheses at ${start}${context}`);
  }
  return { edits: matches, refusals: 0 };
}

/** Checks `runs` cases, and throws with the smallest one that fails. */
function checkSubstitution(rewrite, { seed, runs }) {
  const totals = { edits: 0, refusals: 0 };
  const property = fc.property(cases, (each) => {
    const { edits, refusals } = check(rewrite, each);
    totals.edits += edits;
    totals.refusals += refusals;
  });
  const { failed, errorInstance } = fc.check(property, { seed, numRuns: runs, unbiased: true });
  if (failed) {
    throw errorInstance;
  }
  return totals;
}

module.exports = { checkSubstitution };
