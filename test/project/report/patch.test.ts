import fc from 'fast-check';
import { applyEdits, type Edit } from '../../../src/core/text/edits';
import { patchOf } from '../../../src/project/report/patch';
import { PLAIN_UTF8 } from '../../../src/project/workspace/encoding';
import { Project } from '../../support/project';

const text = (maxLength: number) =>
  fc
    .array(fc.constantFrom('a', 'b', '\n', '\n', '\r\n', 'é'), { maxLength, size: 'max' })
    .map((parts) => parts.join(''));

const changes = fc.array(fc.tuple(fc.nat(20), fc.nat(4), text(4)), { maxLength: 5 });

function editsFor(original: string, steps: [number, number, string][]): Edit[] {
  let at = 0;
  return steps
    .map(([gap, length, replacement]) => ({
      start: (at += gap),
      end: (at += length),
      text: replacement,
    }))
    .filter(({ end }) => end <= original.length);
}

test('git turns each text into its edited one', () => {
  const samples = fc
    .sample(fc.tuple(text(60), changes), { seed: 1, numRuns: 400 })
    .flatMap(([before, steps], index) => {
      const edits = editsFor(before, steps);
      return applyEdits(before, edits) === before ? [] : [{ file: `${index}.js`, before, edits }];
    });
  const project = new Project(
    Object.fromEntries(samples.map(({ file, before }) => [file, before])),
  );
  const patches = samples.map((sample) =>
    patchOf({ ...sample, encoding: PLAIN_UTF8, count: 1, refused: [], warnings: [] }),
  );
  project.git(['apply', '--whitespace=nowarn'], Buffer.concat(patches));
  expect(samples.length).toBeGreaterThan(200);
  for (const { file, before, edits } of samples) {
    expect(project.read(file)).toBe(applyEdits(before, edits));
  }
});
