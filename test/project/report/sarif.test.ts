import { applyEdits } from '../../../src/core/text/edits';
import { Lines } from '../../../src/core/text/lines';
import { sarifFindings } from '../../../src/project/report/formats/sarif';
import type { Stream } from '../../../src/project/report/terminal';
import { createTask } from '../../../src/project/runner/tasks/check-with-fixes';
import { decode } from '../../../src/project/workspace/encoding';
import { openDocument } from '../../../src/project/workspace/languages';
import { loadRules } from '../../../src/project/workspace/rule-files';
import { lines, Project } from '../../support/project';

interface Region {
  startLine: number;
  startColumn: number;
  endLine: number;
  endColumn: number;
}

interface Result {
  message: { text: string };
  locations: {
    physicalLocation: { artifactLocation: { uri: string }; region: { snippet: { text: string } } };
  }[];
  partialFingerprints: { primaryLocationLineHash: string };
  fixes?: {
    artifactChanges: {
      replacements: { deletedRegion: Region; insertedContent: { text: string } }[];
    }[];
  }[];
}

const RULES = `(:rule no-ping (:match (call ping $a)) (:fix "pong({ a: $a })") (:import "import { pong } from 'kit'")
  (:message "Send {$a} with pong."))`;

function sarifRun(project: Project, args: string[] = ['r.syng'], cwd: string = '.') {
  return JSON.parse(project.run(['check', ...args, '--format', 'sarif'], { cwd }).stdout).runs[0];
}

test.each([
  ['a folder of a repository', '.git/HEAD', 'web', 'web/src/a.js'],
  ['a worktree', '.git', 'web', 'web/src/a.js'],
  ['a folder above the repository', 'web/.git/HEAD', '.', 'src/a.js'],
  ['no repository', 'other', 'web', 'src/a.js'],
])('paths start at the root of the repository, from %s', (_, marker, cwd, expected) => {
  const project = new Project({ 'r.syng': RULES, 'web/src/a.js': 'ping(1);', [marker]: '' });
  const args = [project.path('r.syng'), project.path('web/src/a.js')];
  expect(project.run(['check', ...args, '--format', 'github'], { cwd }).stdout).toContain(
    ` file=${expected},`,
  );
  const [result]: Result[] = sarifRun(project, args, cwd).results;
  expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe(expected);
});

test('braces are doubled in messages, and single in snippets', () => {
  const { tool, results } = sarifRun(new Project({ 'r.syng': RULES, 'a.js': 'ping({});' }));
  const [{ message, locations }]: Result[] = results;
  expect([message.text, locations[0].physicalLocation.region.snippet.text]).toEqual([
    'Send {{{{}}}} with pong.',
    'ping({})',
  ]);
  expect(tool.driver.rules[0]).toMatchObject({
    shortDescription: { text: 'Send {{$a}} with pong.' },
    fullDescription: { text: 'Send {{$a}} with pong.' },
    help: { text: expect.stringContaining('pong({{ a: $a }})') },
  });
});

test('fingerprints are distinct, and survive new lines above', () => {
  const source = lines('ping(1); ping(1);', 'ping(2);');
  const project = new Project({ 'r.syng': RULES, 'a.js': source, 'b.js': source });
  const fingerprints = () =>
    sarifRun(project).results.map(
      (result: Result) => result.partialFingerprints.primaryLocationLineHash,
    );
  const before = fingerprints();
  expect(new Set(before).size).toBe(6);
  project.write({ 'a.js': `ping(3);\n\n  ${source}` });
  expect(fingerprints().slice(1)).toEqual(before);
});

describe('fixes', () => {
  /** The source after each result's fix, applied by itself. */
  async function fixed(path: string, source: string) {
    const rules = loadRules(new Project({ 'r.syng': RULES }).path('r.syng'), {});
    const input = {
      document: openDocument(path, source),
      encoding: decode(Buffer.from(source)).encoding,
    };
    let log = '';
    const report = sarifFindings(
      { write: (text: string) => void (log += text) } as Stream,
      rules,
      '0',
    );
    const task = await createTask({ rules, withText: false }, () => undefined);
    report.add((await task.run(input))!);
    report.end([]);
    const offsetAt = (line: number, column: number) => new Lines(source).startOf(line) + column - 1;
    return JSON.parse(log).runs[0].results.map(({ fixes }: Result) => {
      const edits = fixes?.[0].artifactChanges[0].replacements.map(
        ({ deletedRegion, insertedContent }) => ({
          start: offsetAt(deletedRegion.startLine, deletedRegion.startColumn),
          end: offsetAt(deletedRegion.endLine, deletedRegion.endColumn),
          text: insertedContent.text,
        }),
      );
      return edits && applyEdits(source, edits);
    });
  }

  test('each stands alone, with its import', async () => {
    const head = "import { ping } from 'old';";
    const added = "import { pong } from 'kit';";
    expect(await fixed('a.js', lines(head, "ping('😀'); ping(2);"))).toEqual([
      lines(head, added, "pong({ a: '😀' }); ping(2);"),
      lines(head, added, "ping('😀'); pong({ a: 2 });"),
    ]);
  });

  test('a script in a component gets its own, and a refused edit gets none', async () => {
    const component = (call: string) =>
      lines(
        '<p />',
        '<script>',
        "import { pong } from 'kit';",
        '(pong) => ping(0);',
        `${call};`,
        '</script>',
      );
    expect(await fixed('A.svelte', component('ping(1)'))).toEqual([
      undefined,
      component('pong({ a: 1 })'),
    ]);
  });
});
