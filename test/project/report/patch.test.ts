import fc from 'fast-check';
import { applyEdits } from '../../../src/core/text/edits';
import { patchOf } from '../../../src/project/report/patch';
import { PLAIN_UTF8 } from '../../../src/project/workspace/encoding';
import { editsFor, randomSteps, randomText } from '../../support/generators/random-edits';
import { Project } from '../../support/project';

test('git turns each text into its edited one', () => {
  const samples = fc
    .sample(fc.tuple(randomText(60), randomSteps), { seed: 1, numRuns: 400 })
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
