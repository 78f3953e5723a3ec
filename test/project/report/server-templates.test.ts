import { Project } from '../../support/project';

const project = new Project({
  'a.erb': '<script>ping("a <%= b %>");</script>',
  'r.syng': '(:rule no-ping (:match (call ping $a)) (:fix "pong($a)") (:message "Send $a."))',
});

test('a capture of text, a message and a SARIF fix show a tag, and never its mask', () => {
  const [{ captures }] = JSON.parse(
    project.run(['find', '(str /a (?<rest>.*)/)', 'a.erb', '--format', 'json']).stdout,
  );
  expect(captures.rest.text).toBe('<%= b %>');
  const [result] = JSON.parse(project.run(['check', 'r.syng', 'a.erb', '--format', 'sarif']).stdout)
    .runs[0].results;
  expect(result.message.text).toBe('Send a <%= b %>.');
  expect(result.fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toBe(
    'pong("a <%= b %>")',
  );
});
