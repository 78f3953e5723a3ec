// Checks generated rewrites against an oracle that shares no code with syngmod. The oracle pastes
// every capture and replacement inside parentheses, and asks Babel for the tree.
const assert = require('node:assert/strict');
const { parse } = require('@babel/parser');
const fc = require('fast-check');
const { cases, spell } = require('./random-expressions');

const LAYOUT_KEYS = new Set(['start', 'end', 'loc', 'range', 'extra', 'comments', 'errors']);

/** Babel reads a bare `x as T + 1`, `<a />.p` and `1 .p` as meant, but not every parser does. */
const ALWAYS_IN_PARENTHESES = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'JSXElement',
  'NumericLiteral',
]);

/** Gives nothing for code that does not parse. */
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

/** The tree as a string, without positions, comments and empty statements. */
function treeOf(code, typed) {
  const meaningOnly = (key, value) => {
    if (LAYOUT_KEYS.has(key)) {
      return undefined;
    }
    return Array.isArray(value) ? value.filter((item) => item?.type !== 'EmptyStatement') : value;
  };
  const file = read(code, typed);
  return file && JSON.stringify(file.program, meaningOnly);
}

/** Writes out a case: the source for syngmod, and the texts that the oracle compares it with. */
function textsOf({ template: templateShape, surrounding: [asGiven, withSemicolons], uses }) {
  const template = spell(templateShape);
  const counts = { comments: 0, matches: 0 };

  function comment(kind) {
    if (!kind) {
      return '';
    }
    const text = `c${counts.comments++}.`;
    return kind === 'block' ? `/* ${text} */` : ` // ${text}\n`;
  }

  function asCall({ a, b, notes }) {
    counts.matches += 1;
    const first = spell(a, asCall);
    const second = spell(b, asCall);
    const [beforeA, afterA, beforeB, afterB] = notes.slice(0, 4).map(comment);
    return `m(${beforeA}${first}${afterA}, ${beforeB}${second}${afterB})`;
  }

  function asPasted(operands) {
    const filled = template.replace(
      /\$([ab])/g,
      (_, name) => `(${spell(operands[name], asPasted)})`,
    );
    return `(${filled})`;
  }

  function inFunction(body, spellMatch) {
    let index = 0;
    const filled = body.replace(/@/g, () => spell(uses[index++], spellMatch));
    return `async function* f() {\n${filled}\n}\n`;
  }

  return {
    template,
    source: inFunction(asGiven, asCall),
    pasted: inFunction(withSemicolons, asPasted),
    outline: inFunction(asGiven, () => 'm()'),
    outlineWithSemicolons: inFunction(withSemicolons, () => 'm()'),
    counts,
  };
}

function isValid({ template, source, pasted, outline, outlineWithSemicolons }, typed) {
  const codes = [pasted, source, `async function* f() { v = ${template}; }`];
  const allParse = codes.every((code) => read(code, typed));
  return allParse && treeOf(outline, typed) === treeOf(outlineWithSemicolons, typed);
}

/** In these cases the oracle's answer is not the one that is wanted. */
function misleadsOracle({ template, source, outlineWithSemicolons }, typed) {
  const both = template + source;
  // A call in the middle of `a?.b` stays in that chain, which parentheses would end.
  const isInChain = outlineWithSemicolons.includes('?.') && template.includes('?.');
  // The oracle's own parentheses would make `(a) < (b) > (c)` a call with a type argument.
  // In JavaScript, syngmod refuses a template that looks like one.
  const compared = typed ? both : template;
  const looksGeneric = compared.includes(' < ') && compared.includes(' > ');
  // TypeScript reads `x as T ? --n : y` as a type `T?`, and syngmod then refuses.
  const looksNullable = /(as|satisfies) T/.test(both) && both.includes(' ? ');
  const startsComment = both.includes('//r/');
  // `new m(a, b)` is no match, and parsers differ on `<T />.p` and `new <T />`.
  const isReadOtherwise = /new m\(|\/>[.[(`?!]|new <T/.test(source);
  return [isInChain, looksGeneric, looksNullable, startsComment, isReadOtherwise].includes(true);
}

function assertCommentsKept(code, { template, counts }, details) {
  const holes = template.match(/\$[ab]/g) ?? [];
  // A capture that is written twice has its comments twice.
  const repeatsCapture = new Set(holes).size < holes.length;
  for (let index = 0; index < counts.comments; index++) {
    const count = code.split(`c${index}.`).length - 1;
    const isKept = repeatsCapture ? count >= 1 : count === 1;
    assert.ok(isKept, `comment c${index} is there ${count} times${details}`);
  }
}

function addedParentheses(code, typed) {
  const found = [];
  const visit = (key, value) => {
    // The generator's own parentheses have a space inside.
    if (value?.type === 'ParenthesizedExpression' && code[value.start + 1] !== ' ') {
      found.push(value);
    }
    return key === 'loc' ? undefined : value;
  };
  JSON.stringify(read(code, typed, { createParenthesizedExpressions: true }).program, visit);
  return found;
}

/** Whether parentheses are fair although Babel gives the same tree without them. */
function areExcused({ start, end, expression }, code) {
  // Not every parser takes `{a, b}` in JSX.
  const mayBeInJsx = expression.type === 'SequenceExpression' && code.includes('</T>');
  // In `+ /**/ (+x)`, only the comment would keep the signs apart.
  const partsSigns =
    /[+-]\s*\/[/*][^(]*$/.test(code.slice(0, start)) && /[+-]/.test(code[start + 1]);
  // `new (new x)()` has the same tree as `new (new x())`, which is other code.
  const rest = code.slice(end).replace(/\/\*.*?\*\/|\/\/.*|\s/g, '');
  const isInnerNew = code.startsWith('new ', start + 1) && rest.startsWith('()');
  return ALWAYS_IN_PARENTHESES.has(expression.type) || mayBeInJsx || partsSigns || isInnerNew;
}

function assertParenthesesNeeded(code, typed, expectedTree, details) {
  const inDoubt = addedParentheses(code, typed).filter((node) => !areExcused(node, code));
  for (const { start, end } of inDoubt) {
    const without = code.slice(0, start) + code.slice(start + 1, end - 1) + code.slice(end);
    assert.ok(
      treeOf(without, typed) !== expectedTree,
      `needless parentheses at ${start}${details}`,
    );
  }
}

/** Gives the number of edits and of refusals. Both are 0 for a case that cannot be judged. */
function check(rewrite, generated) {
  const { typed } = generated;
  const texts = textsOf(generated);
  if (misleadsOracle(texts, typed) || !isValid(texts, typed)) {
    return { edits: 0, refusals: 0 };
  }

  const { template, source } = texts;
  const filename = typed ? 'a.tsx' : 'a.js';
  const { code, refused } = rewrite(source, '(:code "m($a, $b)")', template, { filename });
  const details = `\ntemplate: ${template}\nsource:\n${source}\nresult:\n${code}\n${JSON.stringify(refused)}`;
  assertCommentsKept(code, texts, details);
  for (const { message } of refused) {
    assert.match(
      message,
      /moves `(await|yield|return)`|\b(await|yield)\b/,
      `needless refusal${details}`,
    );
  }
  if (refused.length > 0) {
    return { edits: 0, refusals: refused.length };
  }

  const expectedTree = treeOf(texts.pasted, typed);
  assert.ok(treeOf(code, typed) === expectedTree, `another tree${details}`);
  assertParenthesesNeeded(code, typed, expectedTree, details);
  return { edits: texts.counts.matches, refusals: 0 };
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
