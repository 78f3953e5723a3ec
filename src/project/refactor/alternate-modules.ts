// Modules that are loaded in the place of another: on one platform, under a condition in
// `package.json`, or as its mock.
import type { Problem } from '../workspace/problem';
import { type ProjectFile, remarkAt } from './project';
import { placeOfExport, type RenamedExport } from './renamed-export';

const VARIANT =
  /(\.(native|ios|android|windows|macos|web|browser|node|electron|mock))?(\.d)?\.[mc]?[jt]sx?$/;

/** The stem is the same for `a.js`, `a.native.js`, `a.cjs`, `a/index.js` and `__mocks__/a.js`. */
function stemOf(file: string): string {
  return file
    .replace(/[/\\]__mocks__(?=[/\\])/, '')
    .replace(VARIANT, '')
    .replace(/[/\\]index$/, '');
}

/** For the stem of each file that may stand in for a module with the export, that module. */
function originalsByStem({ modules, packages }: RenamedExport): Map<string, ProjectFile> {
  const originals = new Map<string, ProjectFile>();
  for (const module of modules) {
    const stem = stemOf(module.realPath);
    const choices = packages.choicesAbove(module.realPath).map((files) => files.map(stemOf));
    const alternates = choices.filter((stems) => stems.includes(stem)).flat();
    for (const alternate of [stem, ...alternates]) {
      originals.set(alternate, module);
    }
  }
  return originals;
}

/** Lists the alternates of the changed modules that still export the old name. */
export function exportsOfAlternates(renamed: RenamedExport): Problem[] {
  const { modules, project, sources, name } = renamed;
  const originals = originalsByStem(renamed);
  return project.gather(sources, (source) => {
    const original = originals.get(stemOf(source.realPath));
    if (!original || modules.includes(source)) {
      return [];
    }
    const place = placeOfExport(source, name, project);
    const message = `${source.path} may be loaded in the place of ${original.path}, and still exports ${name}`;
    return place ? [remarkAt(place, message)] : [];
  });
}
