// Rewrites generated calls of `m(a, b)` in Rust. One program holds each result beside a plain
// substitution with parentheses round everything. It has to compile, and both to give one value.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const fc = require('fast-check');

// The forms of each type. A capital after `§` stands for an operand of that type: an Integer, a
// Boolean, a Range, a Function, a Point, or a Loan of an integer.
const FORMS = {
  I: `§I + §I ¦ §I - §I ¦ §I-§I ¦ §I * §I ¦ §I % 7 ¦ §I << 2 ¦ §I >> 1 ¦ §I & §I ¦ §I | §I ¦ §I ^ §I ¦ -§I ¦ !§I ¦ *§L ¦ §I * *§L
    §I as i8 as i64 ¦ §B as i64 ¦ §I + §I as u8 as i64 ¦ §I.rotate_left(3) ¦ §I.max(§I) ¦ §P.v ¦ §F(§I) ¦ §R.end ¦ [§I, §I][1] ¦ (§I, §I).0
    { §I } ¦ unsafe { §I } ¦ if §B { §I } else { §I } ¦ match §I { 0 => §I, _ => §I } ¦ loop { break §I } ¦ Some(§I)? ¦ vec![§I; 2][0]
    §I + { §I } ¦ §I + P { v: §I }.v ¦ P { v: §I }.v + §I ¦ i64::from(§B) ¦ ({ §I }) - §I ¦ (§P.get())`,
  B: `§I < §I ¦ §I > §I ¦ §I == §I ¦ §B == §B ¦ §B < §B ¦ §B && §B ¦ §B || §B ¦ §B & §B ¦ §B ^ §B ¦ !§B ¦ §P == §P ¦ §R == §R ¦ §L == §L
    §I as u8 > 9 ¦ §R.contains(§L) ¦ §R.is_empty() ¦ matches!(§I, 0..=9) ¦ if §B { §B } else { §B } ¦ §I < §I as i64`,
  R: '§I..§I ¦ §I..§I + 1 ¦ §R.clone() ¦ { §R } ¦ §I as i64..§I',
  F: '|_: i64| §I ¦ move |n: i64| n + x ¦ |n: i64| -> i64 { n - y } ¦ |n: i64| n * y as i64 ¦ h.f ¦ &twice',
  P: 'P { v: §I } ¦ P { ..§P } ¦ -§P ¦ §P + §P ¦ *&§P ¦ if §B { §P } else { §P }',
  L: '&§I ¦ &§P.v ¦ &*§L',
};
const LEAVES = {
  I: ['x', 'y', '3i64'],
  B: ['t', 'true'],
  R: ['r()'],
  F: ['twice'],
  P: ['p'],
  L: ['l'],
};

/** Each is the body of a function. `Some(…)` is round whatever is its value. */
const BODIES = `
  { §I } ¦ { let v = §I; v } ¦ { §I; x } ¦ { §B; x } ¦ { §I - 1 } ¦ { §I * y } ¦ { §I.abs() } ¦ { §I as u8 as i64 } ¦ { §P.v } ¦ { §F(x) }
  { let mut v = x; v += §I; v } ¦ { if §B { x } else { y } } ¦ { if §I < y { x } else { y } } ¦ { if §P == p { x } else { y } }
  { while §B { break; } x } ¦ { let mut v = 0; for i in §R { v = i; break; } v } ¦ { match §P { P { v } => v } } ¦ { match x { 1 => §I, _ => y } }
  { match x { _ if §B => x, _ => y } } ¦ { if let true = §B { x } else { y } } ¦ { let 0..=9 = §I else { return None }; x }
  { let P { v: 1 } = §P else { return None }; x } ¦ { let true = §B else { return None }; x } ¦ { if t { return Some(§I); } y }
  { assert!(§B || true); x } ¦ { format!("{}", §I).len() as i64 }`;

const PRELUDE = `
#[derive(Clone, Copy, PartialEq)] struct P { v: i64 }
impl P { fn get(self) -> i64 { self.v + 1 } }
impl std::ops::Neg for P { type Output = P; fn neg(self) -> P { P { v: 5 - self.v } } }
impl std::ops::Add for P { type Output = P; fn add(self, o: P) -> P { P { v: self.v * 3 + o.v } } }
struct H { f: fn(i64) -> i64 }
fn twice(n: i64) -> i64 { n * 2 }
fn r() -> std::ops::Range<i64> { 2..9 }
type Case = fn(i64, i64, bool, P, &i64, H) -> Option<i64>;
fn compare(index: usize, got: Case, want: Case) {
    for (x, y, t) in [(1, 13, true), (-77, 5, false), (300, -9, true), (0, 0, false)] {
        let call = |case: Case| case(x, y, t, P { v: y - x }, &(x ^ 6), H { f: twice });
        if call(got) != call(want) { return println!("{}", index); }
    }
}`;

const listed = (table) => table.trim().split(/ ¦ |\n\s*/);

/** One of the forms, with what `operandOf` generates for each of its operands. */
function filled(forms, operandOf) {
  return fc.constantFrom(...forms).chain((form) => {
    const operands = [...form.matchAll(/§(\w)/g)].map(([, type]) => operandOf(type));
    return fc.tuple(...operands).map((texts) => {
      const rest = [...texts];
      return form.replace(/§\w/g, () => rest.shift());
    });
  });
}

/** Its operands are leaves or have parentheses, so it means what its form says. */
function expression(type, depth, leafOf) {
  const operandOf = (each) =>
    depth === 0
      ? leafOf(each)
      : fc.oneof(
          { weight: 4, arbitrary: leafOf(each) },
          expression(each, depth - 1, leafOf).map((text) => `(${text})`),
        );
  // A closure can have no `?` in it, and no holes that might be filled with one.
  return filled(listed(FORMS[type]), type === 'F' ? plainLeaf : operandOf);
}

const plainLeaf = (type) => fc.constantFrom(...LEAVES[type]);

/** A leaf, which mostly is the marker for its type, if there is one. */
function markedLeaf(markers) {
  return (type) => {
    const own = markers.filter((marker) => marker.type === type).map(({ text }) => text);
    return own.length === 0
      ? plainLeaf(type)
      : fc.oneof(plainLeaf(type), { weight: 5, arbitrary: fc.constantFrom(...own) });
  };
}

const anyType = fc.constantFrom('I', 'I', 'I', 'I', 'B', 'B', 'R', 'F', 'P', 'P', 'L');

const cases = fc
  .tuple(anyType, anyType, anyType)
  .chain(([type, typeOfA, typeOfB]) => {
    const hole = markedLeaf([
      { type: typeOfA, text: '$a' },
      { type: typeOfB, text: '$b' },
    ]);
    const match = markedLeaf([{ type, text: 'MATCH' }]);
    const roundMatch = (each) =>
      fc.oneof(
        match(each),
        expression(each, 0, match).map((text) => `(${text})`),
      );
    return fc.record({
      body: filled(listed(BODIES), roundMatch),
      template: fc.oneof(hole(type), { weight: 3, arbitrary: expression(type, 1, hole) }),
      a: expression(typeOfA, 1, plainLeaf),
      b: expression(typeOfB, 0, plainLeaf),
    });
  })
  .filter(({ body, template }) => body.includes('MATCH') && template.includes('$'));

function functionWith(name, body, match) {
  const code = body.replaceAll('MATCH', () => match);
  return `fn ${name}(x: i64, y: i64, t: bool, p: P, l: &i64, h: H) -> Option<i64> { Some(${code}) }`;
}

function attempt(rewrite, { body, template, a, b }, index) {
  const source = functionWith(`got${index}`, body, `m(${a}, ${b})`);
  const substituted = template.replace(/\$[ab]/g, (hole) => `(${hole === '$a' ? a : b})`);
  const expected = functionWith(`want${index}`, body, `(${substituted})`);
  const { code, refused } = rewrite(source, '(call m $a $b)', template, { language: 'rust' });
  const reason = refused[0]?.message;
  return {
    index,
    source,
    template,
    expected,
    code,
    reason,
    verdict: reason ? 'needless' : 'right',
  };
}

/** Gives the attempts that do not compile, each with the field that is at fault. */
function compile(attempts, program) {
  const rows = attempts.flatMap(({ expected, code }) => [expected, code]);
  const calls = attempts.map(({ index }) => `compare(${index}, got${index}, want${index});`);
  const input = [...rows, PRELUDE, `fn main() { ${calls.join(' ')} }`].join('\n');
  const flags = [
    '--edition=2021',
    '--cap-lints=allow',
    '-Coverflow-checks=off',
    '--error-format=short',
  ];
  const { status, stderr } = spawnSync('rustc', [...flags, '-o', program, '-'], {
    input,
    encoding: 'utf8',
  });
  const lines = [...stderr.matchAll(/^<anon>:(\d+):/gm)].map(([, line]) => line - 1);
  const faults = lines
    .filter((line) => line < rows.length)
    .map((line) => ({ attempt: attempts[line >> 1], isExpected: line % 2 === 0 }));
  if (status !== 0 && faults.length === 0) {
    throw new Error(`rustc failed: ${stderr}`);
  }
  return faults;
}

/** Gives each case with its verdict: `right`, `wrong`, `needless` or `invalid`. */
function checkRustEdits(rewrite, { seed, runs }) {
  const attempts = fc
    .sample(cases, { seed, numRuns: runs })
    .map((each, index) => attempt(rewrite, each, index));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'syngmod-rust-'));
  const program = path.join(folder, 'program');
  try {
    const compileRest = () =>
      compile(
        attempts.filter(({ verdict }) => verdict === 'right'),
        program,
      );
    for (let faults = compileRest(); faults.length > 0; faults = compileRest()) {
      // A loan may outlive its value in the substitution too.
      for (const { attempt: each, isExpected } of faults) {
        each.verdict = isExpected || each.verdict === 'invalid' ? 'invalid' : 'wrong';
      }
    }
    for (const index of execFileSync(program, { encoding: 'utf8' }).match(/\d+/g) ?? []) {
      attempts[index].verdict = 'wrong';
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return attempts;
}

module.exports = { checkRustEdits };
