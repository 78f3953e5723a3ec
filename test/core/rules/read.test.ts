import { Project } from '../../support/project';

test.each([
  ['(:rule a (:fix "x"))', /r\.syng:1:1: the rule a needs a \(:match/],
  ['(:rule a (:match f) (:fxi "x"))', /Did you mean :fix\?/],
  ['(:rule a (:match f) (:severity warn))', /Did you mean warning\?/],
  [
    '(:rule a (:match (call f $a))\n  (:fix "g($b)"))',
    /r\.syng:2:12: the query does not capture \$b/,
  ],
  ['(:rule a (:match f) (:message "$x"))', /does not capture \$x/],
  ['(:rule a (:match f)) (:rule a (:match g))', /already a rule called a/],
  ['(:rule a (:match (call f)) (:becomes "m" "g"))', /r\.syng:1:28: :becomes stands in place/],
  ['(:rule a (:match (import+ "m" f)) (:becomes "m" "g") (:fix "g"))', /:becomes stands in place/],
  ['(:rule a (:match (import+ "m" f)) (:becomes "m"))', /is written \(:becomes "module" "name"\)/],
  ['(:rule a (:match (import+ "m" f)) (:becomes "" "g"))', /this is empty/],
  ['(:rule a (:match (import+ "m" f)) (:becomes "m" "$g"))', /does not capture \$g/],
  ['(:rule a (:match f) (:fix "g") (:style fiel))', /Did you mean file\?/],
  ['(:rule a (:match f) (:keep-imports))', /this rule makes none/],
  ['(:rule a (:match (call f $x)) (:fix "$<x|lookup t>"))', /unknown table t/],
  ['(call f)', /a rule file holds/],
  ['(:def m f)', /has no rules/],
])('%s is an error', (text, message) => {
  expect(new Project({ 'r.syng': text }).run(['check', 'r.syng'])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});
