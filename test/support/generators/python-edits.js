// Rewrites generated calls of `m(a, b)` in Python. The result has to have the same tree in Python's
// own `ast` as a plain substitution with parentheses round everything.
const { execFileSync } = require('node:child_process');
const fc = require('fast-check');

// Each `§` stands for an operand. No care is taken that the code is valid: Python says which is.
const FORMS = `
  § + § ¦ § - § ¦ §-§ ¦ § * § ¦ § @ § ¦ § // § ¦ § ** § ¦ § << § ¦ § & § ¦ § ^ § ¦ § | § ¦ § and § ¦ § or § ¦ not § ¦ -§ ¦ ~§
  § == § ¦ § < § ¦ § < § <= § ¦ § in § ¦ § not in § ¦ § is § ¦ § is not § ¦ § if § else § ¦ lambda: § ¦ lambda p=§: 0 ¦ await §
  §.p ¦ §[§] ¦ y[§:§] ¦ y[§, §] ¦ §() ¦ g(§) ¦ g(§, §) ¦ g(k=§) ¦ g(*§) ¦ g(**§) ¦ g(§ for i in §) ¦ (§) ¦ (§, §) ¦ (§,)
  [§, §] ¦ [*§] ¦ {§} ¦ {§: §} ¦ {**§} ¦ [§ for i in § if §] ¦ {§: § for i in §} ¦ (§ for i in y) ¦ (w := §) ¦ (yield §)
  f'<{ §}>' ¦ f'{ §!r:>{ §}}'`;
const LEAVES = ['x', 'y.z', '1', '1.5', '"s"', '"s" "t"', 'None', '...', '[]', '{}', '()'];

/** These are valid between brackets, as the operands of `m` are. */
const ARGUMENT_FORMS = [
  '§',
  '§',
  '§',
  '§',
  'w := §',
  '§ +\n  §',
  '§  # note\n  .p',
  '§ if §\n  else §',
];
const TEMPLATE_FORMS = ['§', '§', '§', '§', '§', 'w := §', 'yield §'];

const STATEMENTS = `
  § ¦ v = § ¦ v = §, § ¦ v += § ¦ v: int = § ¦ y[§] = § ¦ §.p = 1 ¦ del §.p ¦ return § ¦ yield § ¦ assert §, § ¦ raise § from §
  if §: pass ¦ while §: pass ¦ for i in §: pass ¦ with §: pass ¦ with § as c, §: pass ¦ x; § ¦ if x: § ¦ @§⏎def h(): pass
  def h(p=§) -> §: pass ¦ class C(§, k=§): pass ¦ try: pass⏎except §: pass ¦ match §:⏎  case 1 if §: pass ¦ v = (§⏎  + §)`;

const ORACLE = `
import ast, json, sys

class Flatten(ast.NodeTransformer):
    # (a or b) or c needs no parentheses, and without them is one node.
    def visit_BoolOp(self, node):
        self.generic_visit(node)
        first = node.values[0]
        if isinstance(first, ast.BoolOp) and type(first.op) is type(node.op):
            node.values[:1] = first.values
        return node

def tree(text):
    try:
        compile(text, "a.py", "exec")
        return ast.dump(Flatten().visit(ast.parse(text)))
    except SyntaxError:
        return None

json.dump([[tree(text) for text in texts] for texts in json.load(sys.stdin)], sys.stdout)`;

function listed(table) {
  const entries = table.trim().split(/ ¦ |\n\s*/);
  return entries.map((entry) => entry.replaceAll('⏎', '\n'));
}

/** One of the forms, with a generated text for each of its operands. */
function filled(forms, operand) {
  return fc.constantFrom(...forms).chain((form) => {
    const [first, ...rest] = form.split('§');
    return fc
      .tuple(...rest.map(() => operand))
      .map((texts) => first + rest.map((after, index) => texts[index] + after).join(''));
  });
}

function expressions(leaf, depth) {
  return depth === 0
    ? leaf
    : fc.oneof(leaf, { weight: 2, arbitrary: filled(listed(FORMS), expressions(leaf, depth - 1)) });
}

const plain = fc.constantFrom(...LEAVES);
const mostly = (...texts) => fc.oneof(plain, { weight: 2, arbitrary: fc.constantFrom(...texts) });

/** In the place of an item, the template `a, b` gives two items, and not a tuple. */
const MATCH_AS_ITEM = /(?:\w\(|[[{]|, )\(?MATCH|MATCH\)?,/;

const cases = fc
  .record({
    statement: filled(listed(STATEMENTS), expressions(mostly('MATCH'), 1)),
    template: filled(TEMPLATE_FORMS, expressions(mostly('$a', '$b'), 2)),
    isTuple: fc.nat(7).map((number) => number === 0),
    a: filled(ARGUMENT_FORMS, expressions(plain, 2)),
    b: filled(ARGUMENT_FORMS, expressions(plain, 1)),
  })
  .filter(({ statement }) => statement.includes('MATCH'))
  .map(({ isTuple, ...parts }) =>
    isTuple && !MATCH_AS_ITEM.test(parts.statement)
      ? { ...parts, template: `$b, (${parts.template})` }
      : parts,
  );

function programWith(statement, match) {
  const body = statement.replaceAll('\n', '\n    ').replaceAll('MATCH', () => match);
  return `async def f():\n    x\n    ${body}\n`;
}

function attempt(rewrite, { statement, template, a, b }) {
  const source = programWith(statement, `m(${a}, ${b})`);
  const substituted = template.replace(/\$[ab]/g, (hole) => `(${hole === '$a' ? a : b})`);
  const expected = programWith(statement, `(${substituted})`);
  try {
    const { code, refused } = rewrite(source, '(call m $a $b)', template, { language: 'python' });
    return { source, template, expected, code, reason: refused[0]?.message };
  } catch (error) {
    if (error.name !== 'SyngError') {
      throw error;
    }
    return { source, template, expected, code: source, reason: error.message };
  }
}

/**
 * What the query could not know: the code would refer to another variable, or `yield` would move.
 */
const CHANGES_MEANING = /another variable|one variable|changes its meaning|without its declaration/;

function verdictOn({ source, code, reason }, [sourceTree, expectedTree, tree]) {
  if (sourceTree === null) {
    return 'invalid';
  }
  const countNotes = (text) => text.split('# note').length;
  if (tree === null || countNotes(code) < countNotes(source)) {
    return 'wrong';
  }
  if (reason === undefined) {
    // With no parentheses of ours, and with other quotes, more is valid.
    if (expectedTree === null) {
      return 'invalid';
    }
    return tree === expectedTree ? 'right' : 'wrong';
  }
  return expectedTree === null || CHANGES_MEANING.test(reason) ? 'refused' : 'needless';
}

/** Gives each case by its verdict: `right`, `wrong`, `refused`, `needless` or `invalid`. */
function checkPythonEdits(rewrite, { seed, runs }) {
  const attempts = fc.sample(cases, { seed, numRuns: runs }).map((each) => attempt(rewrite, each));
  const input = JSON.stringify(
    attempts.map(({ source, expected, code }) => [source, expected, code]),
  );
  const trees = JSON.parse(
    execFileSync('python3', ['-W', 'ignore', '-c', ORACLE], { input, maxBuffer: 2 ** 28 }),
  );
  return attempts.map((each, index) => ({ ...each, verdict: verdictOn(each, trees[index]) }));
}

module.exports = { checkPythonEdits };
