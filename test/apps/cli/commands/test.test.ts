import { lines, Project } from '../../../support/project';

test('test shows why each test fails', () => {
  const project = new Project({
    'r.syng': lines(
      '(:rule fixes (:match (call f)) (:fix "g()") (:test "f(<T>x);" "g();") (:test "f();" "h();") (:test "f();") (:test "f(" "g("))',
      '(:rule reports (:match (call f)) (:test "f();" "f();") (:test "g();" "g();"))',
    ),
  });
  const { code, stdout } = project.run(['test', 'r.syng']);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /FAIL fixes \(r\.syng:1:\d+\): the output differs\.\n--- expected\n\+\+\+ actual\n.*\n-h\(\);\n\+g\(\);/,
  );
  expect(stdout).toMatch(
    /must not match[^]*input does not parse[^]*FAIL reports.*must match[^]*2 passed, 4 failed/,
  );
});
