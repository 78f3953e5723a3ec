// Modules that are loaded in the place of another: by platform, by a condition in `package.json`, or as its mock.
import { OWN_EXPORTS } from '../../languages/javascript/modules/routes';
import type { Problem } from '../workspace/problem';
import { type ProjectFile, remarkAt } from './project';
import type { RenamedExport } from './renamed-export';

const VARIANT =
  /(\.(native|ios|android|windows|macos|web|browser|node|electron|mock))?(\.d)?\.[mc]?[jt]sx?$/;

/** The same for `a.js`, `a.native.js`, `a.cjs`, `a/index.js` and `__mocks__/a.js`. */
const stemOf = (file: string): string =>
  file
    .replace(/[/\\]__mocks__(?=[/\\])/, '')
    .replace(VARIANT, '')
    .replace(/[/\\]index$/, '');

/** The exports of the old name that twins of the changed modules keep. */
export function exportsOfAlternates(exposure: RenamedExport): Problem[] {
  const { modules, packages, project, sources, name } = exposure;
  const originals = new Map<string, ProjectFile>();
  for (const module of modules) {
    const stem = stemOf(module.realPath);
    const choices = packages.choicesAbove(module.realPath).map((files) => files.map(stemOf));
    for (const twin of [stem, ...choices.filter((stems) => stems.includes(stem)).flat()]) {
      originals.set(twin, module);
    }
  }
  return project.gather(sources, (twin) => {
    const original = originals.get(stemOf(twin.realPath));
    if (!original || modules.includes(twin)) {
      return [];
    }
    const hop = project.graph
      .trailOf(twin.realPath, { source: OWN_EXPORTS, path: [name] })
      .find(({ exported }) => exported);
    const source = hop && project.open(hop.file);
    const message = `${twin.path} may be loaded in the place of ${original.path}, and still exports ${name}`;
    return source && hop.exported
      ? [remarkAt({ source, start: hop.exported.at.start }, message)]
      : [];
  });
}
