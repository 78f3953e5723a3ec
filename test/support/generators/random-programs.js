// Generates small programs, each with rewrites whose templates look as if they keep its behaviour.
const fc = require('fast-check');

// So few names that declarations often shadow each other, and the templates' own `t` and `i`.
const variable = fc.constantFrom('a', 'b', 't', 'i');
const functionName = fc.constantFrom('f', 'g');

/** Joins text and arbitraries, as a template literal does. */
function code(texts, ...parts) {
  return fc.tuple(...parts).map((values) => String.raw({ raw: texts }, ...values));
}

const expression = fc.oneof(
  { weight: 4, arbitrary: variable },
  { weight: 2, arbitrary: fc.integer({ min: 1, max: 9 }).map(String) },
  code`${variable} + 1`,
  code`${variable}++`,
  code`double(${fc.oneof(variable, code`${variable}++`)})`,
  code`minus(${fc.oneof(variable, code`${variable}++`)}, ${fc.oneof(variable, code`${variable} = 7`)})`,
);

function simpleStatement({ jumps }) {
  return fc.oneof(
    { weight: 5, arbitrary: code`log(${expression});` },
    {
      weight: 4,
      arbitrary: code`${fc.constantFrom('var', 'var', 'var', 'let')} ${variable} = ${expression};`,
    },
    { weight: 2, arbitrary: code`${variable} = ${expression};` },
    { weight: 2, arbitrary: code`later(() => ${variable});` },
    {
      weight: 2,
      arbitrary: code`${fc.constantFrom('', '', '', 'new ')}${functionName}(${expression});`,
    },
    code`var ${variable};`,
    fc.constant('log((function () { return this === undefined; })());'),
    ...(jumps.length > 0
      ? [{ weight: 3, arbitrary: code`if (flip()) ${fc.constantFrom(...jumps)};` }]
      : []),
  );
}

/** `jumps` are the `break` and `continue` statements that are legal in this place. */
function statement(place) {
  const { depth, jumps } = place;
  if (depth === 0) {
    return simpleStatement(place);
  }
  const inner = (...more) => statements({ depth: depth - 1, jumps: [...jumps, ...more] });
  const loopBody = inner('break', 'continue');
  const label = `outer${depth}`;
  return fc.oneof(
    { weight: 8, arbitrary: simpleStatement(place) },
    code`{\n${inner()}\n}`,
    code`if (flip()) {\n${inner()}\n}`,
    code`while (again()) {\n${loopBody}\n}`,
    code`for (${fc.constantFrom('var', 'let')} ${variable} of [1, 2]) {\n${loopBody}\n}`,
    code`for (var i = 0; again(); i++) {\n${loopBody}\n}`,
    inner('break', 'continue', `break ${label}`, `continue ${label}`).map(
      (body) => `${label}: while (again()) {\n${body}\n}`,
    ),
    code`switch (flip()) {\ncase true:\n${inner('break')}\ndefault:\n${inner('break')}\n}`,
    code`(function () {\n${body(depth - 1)}\n})();`,
  );
}

function statements(place) {
  return fc.array(statement(place), { minLength: 1, maxLength: 3 }).map((list) => list.join('\n'));
}

/**
 * The code of a function or a file. Functions are declared only here, where they mean the same in
 * sloppy code.
 */
function body(depth) {
  const directive = fc.constantFrom('', '', '"use strict";\n');
  const plain = statement({ depth, jumps: [] });
  const declaration =
    depth > 0 ? [code`function ${functionName}(${variable}) {\n${guarded(depth - 1)}\n}`] : [];
  const items = fc.array(fc.oneof({ weight: 4, arbitrary: plain }, ...declaration), {
    minLength: 2,
    maxLength: 4,
  });
  return code`${directive}${items.map((list) => list.join('\n'))}`;
}

/** A body that ends any recursion. */
function guarded(depth) {
  return body(depth).map((text) => text.replace(/^("use strict";\n)?/, '$&if (!fuel()) return;\n'));
}

const snippet = (text) => `(:code ${JSON.stringify(text)})`;
const ANY_STATEMENT = '(:and (stmt) (:not (:kind BlockStatement)))';

const REWRITES = [
  [ANY_STATEMENT, '{\n  $0\n}'],
  [ANY_STATEMENT, 'try {\n  $0\n} finally {}'],
  [ANY_STATEMENT, 'do {\n  $0\n} while (false);'],
  [ANY_STATEMENT, 'switch (0) {\n  default:\n    $0\n}'],
  [ANY_STATEMENT, 'for (var i = 0; i < 1; i++) {\n  $0\n}'],
  [ANY_STATEMENT, '(() => {\n  $0\n})();'],
  [ANY_STATEMENT, 'void 0;\n$0'],
  [
    snippet('function $f($$$p) { $$$b }'),
    'function $f($$$p) {\n  try {\n    $$$b\n  } finally {}\n}',
  ],
  [snippet('function $f($$$p) { $$$b }'), 'const $f = ($$$p) => { $$$b };'],
  [snippet('function $f($$$p) { $$$b }'), 'var $f = function ($$$p) { $$$b };'],
  [`(:and (:kind BlockStatement) ${snippet('{ $$$b }')})`, '$$$b'],
  [snippet('(function () { $$$b })();'), '$$$b'],
  [snippet('(function () { $$$b })();'), '{ $$$b }'],
  [snippet('log($e);'), '{\n  const t = $e;\n  log(t);\n}'],
  [snippet('log($e);'), 'var t = $e;\nlog(t);'],
  [snippet('log($e);'), 'const t = $e;\nlog(t);'],
  [snippet('var $v = $e;'), 'let $v = $e;'],
  [snippet('var $v = $e;'), 'const $v = $e;'],
  [snippet('var $v;'), 'let $v;'],
  [snippet('let $v = $e;'), 'var $v = $e;'],
  [snippet('for (var $v of $list) $body'), 'for (const $v of $list) $body'],
  [snippet('while ($c) { $$$b }'), 'for (; $c; ) { $$$b }'],
  [snippet('for ($a; $c; $u) { $$$b }'), '{\n  $a;\n  while ($c) {\n    $$$b\n    $u;\n  }\n}'],
  [snippet('double($e)'), '$e + $e'],
  [snippet('minus($a, $b)'), '-$b + $a'],
];

const cases = fc.record({
  program: body(2),
  // The first that matches is used.
  rewrites: fc.shuffledSubarray(REWRITES, { minLength: 3, maxLength: 3 }),
  // Which matches to rewrite, in turn.
  choices: fc
    .array(fc.boolean(), { maxLength: 4 })
    .chain((some) => fc.shuffledSubarray([true, ...some], { minLength: some.length + 1 })),
});

module.exports = { cases };
