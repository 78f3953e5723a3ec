// `NAME.syng` turns `NAME.input.EXT` into `NAME.output.EXT`.
import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../../../support/project';

const folder = path.join(root, '__testfixtures__');
const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
const inputs = fs
  .readdirSync(folder)
  .filter(
    (name) =>
      name.includes('.input.') &&
      fs.existsSync(path.join(folder, name.replace(/\.input\..*/, '.syng'))),
  );

const SAVED_AS: Record<string, (text: string) => string> = {
  lf: (text) => text,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  bom: (text) => `\ufeff${text}`,
};

test.each(inputs)('%s, as it is, with CRLF and with a BOM', (input) => {
  const rules = path.join(folder, input.replace(/\.input\..*/, '.syng'));
  const each = (name: string) =>
    Object.fromEntries(
      Object.entries(SAVED_AS).map(([way, save]) => [`${way}-${input}`, save(read(name))]),
    );
  const [before, after] = [each(input), each(input.replace('.input.', '.output.'))];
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
