import sarifSchema from '@microsoft/sarif-matcher-utils/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { applyEdits } from '../../../src/core/text/edits';
import { Lines } from '../../../src/core/text/lines';
import { lines, Project } from '../../support/project';
import { withRules } from '../../support/rules';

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
  function fixed(path: string, source: string) {
    const { results } = sarifRun(new Project({ 'r.syng': RULES, [path]: source }));
    const offsetAt = (line: number, column: number) => new Lines(source).startOf(line) + column - 1;
    return results.map(({ fixes }: Result) => {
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

  test('each stands alone, with its import', () => {
    const head = "import { ping } from 'old';";
    const added = "import { pong } from 'kit';";
    expect(fixed('a.js', lines(head, "ping('😀'); ping(2);"))).toEqual([
      lines(head, added, "pong({ a: '😀' }); ping(2);"),
      lines(head, added, "ping('😀'); pong({ a: 2 });"),
    ]);
  });

  test('a script in a component gets its own, and a refused edit gets none', () => {
    const component = (call: string) =>
      lines(
        '<p />',
        '<script>',
        "import { pong } from 'kit';",
        '(pong) => ping(0);',
        `${call};`,
        '</script>',
      );
    expect(fixed('A.svelte', component('ping(1)'))).toEqual([
      undefined,
      component('pong({ a: 1 })'),
    ]);
  });
});

test('SARIF passes its schema, with findings of each severity and a file that failed', () => {
  const project = withRules({ 'a.js': 'ping(1); pong(2); note();', 'größe.js': 'ping(' });
  const log = JSON.parse(project.run(['check', 'rules', '--format', 'sarif']).stdout);
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(
    sarifSchema,
  );
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(log.runs[0].results.map(({ level }: { level: string }) => level)).toEqual([
    'error',
    'warning',
    'note',
  ]);
  expect(log.runs[0].invocations[0].executionSuccessful).toBe(false);
});
