// `NAME.syng` turns `NAME.input.EXT` into `NAME.output.EXT`.
import fs from 'node:fs';
import path from 'node:path';
import { fixturePair, FIXTURES } from '../../../support/fixtures';
import { Project } from '../../../support/project';

const inputs = fs.readdirSync(FIXTURES).filter((name) => name.includes('.input.'));

function savedEachWay(name: string, text: string) {
  return {
    [`lf-${name}`]: text,
    [`crlf-${name}`]: text.replaceAll('\n', '\r\n'),
    [`bom-${name}`]: `\ufeff${text}`,
  };
}

test.each(inputs)('%s, as it is, with CRLF and with a BOM', (input) => {
  const [stem, extension] = input.split('.input.');
  const rules = path.join(FIXTURES, `${stem}.syng`);
  const [before, after] = fixturePair(`${stem}.${extension}`).map((text) =>
    savedEachWay(input, text),
  );
  const contents = (project: Project) =>
    Object.fromEntries(Object.keys(before).map((name) => [name, project.read(name)]));

  const previewed = new Project(before);
  const { bytes } = previewed.run(['run', rules]);
  expect(contents(previewed)).toEqual(before);
  previewed.git(['apply', '--whitespace=nowarn'], bytes);
  expect(contents(previewed)).toEqual(after);

  const written = new Project(before);
  expect(written.run(['run', rules, '--write', '--parser', 'babel']).code).toBe(0);
  expect(contents(written)).toEqual(after);
});
