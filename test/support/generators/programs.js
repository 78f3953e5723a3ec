// Rewrites generated programs, and runs each before and after.
// The oracle is Node itself, so it shares no code with syngmod.
const vm = require('node:vm');
const fc = require('fast-check');
const { cases } = require('./random-programs');

/** What a program is given by name. Its loops and its recursion end because these run out. */
function environmentFor(output, closures) {
  const counts = { flips: 0, turns: 0, calls: 0 };
  const log = (value) => {
    if (output.push(value) > 5000) {
      throw new RangeError('it does not end');
    }
  };
  const outerFunction = (name) =>
    function (value) {
      log(`${name} ${value}`);
    };
  return {
    log,
    later: (closure) => closures.push(closure),
    flip: () => ++counts.flips % 3 !== 0,
    again: () => ++counts.turns % 3 !== 0 && counts.turns < 60,
    fuel: () => ++counts.calls < 12,
    double: (value) => value + value,
    minus: (first, second) => first - second,
    a: 10,
    b: 20,
    f: outerFunction('f'),
    g: outerFunction('g'),
    t: 30,
    i: 40,
  };
}

const PARAMETERS = Object.keys(environmentFor([], []));

/** What a program logs, with what its closures give at the end. Nothing, if it is not valid. */
function outputOf(program) {
  let run;
  try {
    // The inner function keeps the program's declarations apart from the names that it is given.
    run = vm.compileFunction(`(function () {\n${program}\n})();`, PARAMETERS);
  } catch {
    return undefined;
  }
  const output = [];
  const closures = [];
  const environment = environmentFor(output, closures);
  try {
    run(...Object.values(environment));
    closures.forEach((closure) => environment.log(closure()));
  } catch (error) {
    return { text: `${output.join()} ${error.name}`, throws: true };
  }
  return { text: output.join(), throws: false };
}

/** Gives what became of the case, and throws if an edit changed the output in silence. */
function check(rewrite, { program, rewrites, choices }) {
  const before = outputOf(program);
  if (!before || before.throws) {
    return 'invalid';
  }
  for (const [query, template] of rewrites) {
    const outcome = checkRewrite(rewrite, { program, before, query, template, choices });
    if (outcome !== 'unmatched') {
      return outcome;
    }
  }
  return 'unmatched';
}

function checkRewrite(rewrite, { program, before, query, template, choices }) {
  // The names that the program is given are declared, as they are when it runs.
  const wrap = (text) =>
    `function main(${PARAMETERS.join(', ')}) {\n(function program() {\n${text}\n}.call());\n}\n`;
  const source = wrap(program);
  const first = source.indexOf(program, source.indexOf('program() {'));
  let count = 0;
  const choose = ({ start, end }) => {
    const isInProgram = start.offset >= first && end.offset <= first + program.length;
    return isInProgram && choices[count++ % choices.length] ? template : undefined;
  };
  const { code: result, refused, warnings } = rewrite(source, query, choose);
  if (warnings.length > 0) {
    return 'warned';
  }
  if (result === source) {
    return refused.length > 0 ? 'refused' : 'unmatched';
  }
  const edited = result.slice(first, result.lastIndexOf('\n}.call());'));
  const after = outputOf(edited);
  if (after?.text !== before.text) {
    const details = `${query}\n${template}\n--- before\n${program}\n--- after\n${edited}`;
    throw new Error(
      `the output was ${before.text}, and is ${after?.text ?? 'a syntax error'}\n${details}`,
    );
  }
  return 'same';
}

/** Checks `runs` programs, and throws with the smallest one that fails. */
function checkPrograms(rewrite, { seed, runs, shrinks = true }) {
  const totals = { same: 0, warned: 0, refused: 0, unmatched: 0, invalid: 0 };
  const property = fc.property(cases, (each) => {
    totals[check(rewrite, each)] += 1;
  });
  const { failed, errorInstance } = fc.check(property, {
    seed,
    numRuns: runs,
    unbiased: true,
    endOnFailure: !shrinks,
  });
  if (failed) {
    throw errorInstance;
  }
  return totals;
}

module.exports = { checkPrograms };
