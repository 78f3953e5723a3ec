// What the `package.json` files above a module say of it.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { entryOf } from '../../../core/text/lazy';

type Fields = Readonly<Partial<Record<string, unknown>>>;

export interface Package {
  readonly folder: string;
  readonly name: string | undefined;
  readonly fields: Fields;
}

const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
];

const fieldsOf = (value: unknown): Fields =>
  typeof value === 'object' && value !== null ? (value as Fields) : {};
const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(fieldsOf(value)).flatMap(stringsIn);

/** `@a/b` for `@a/b/c`. Nothing for a path, or for what no package can be called, as `$lib` and `@/a`. */
export const packageNameIn = (source: string): string | undefined =>
  /^(@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(source)?.[0];

/** `fs`, `bun:test` or a URL. */
export const isProvided = (source: string): boolean =>
  isBuiltin(source) || /^[a-z]{2,}:/.test(source);

export const isInstalled = (file: string): boolean => file.split(path.sep).includes('node_modules');

/** It remembers what it saw of the disk, so make a new one when files may have changed. */
export class Packages {
  private readonly byFolder = new Map<string, readonly Package[]>();

  /** The nearest comes first. */
  above(file: string): readonly Package[] {
    const folder = path.dirname(file);
    if (folder === file) {
      return [];
    }
    return entryOf(this.byFolder, folder, () => [...packageAt(folder), ...this.above(folder)]);
  }

  /** One with no name, as `{ "type": "module" }`, is only a part of another. */
  holding(file: string): Package | undefined {
    return this.above(file).find(({ name }) => name !== undefined);
  }

  /** Whether the importer's packages declare the package, or have it installed. */
  isDependency(importer: string, name: string): boolean {
    const names = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`];
    return this.above(importer).some(({ folder, fields }) =>
      names.some(
        (each) =>
          DEPENDENCY_FIELDS.some((field) => Object.hasOwn(fieldsOf(fields[field]), each)) ||
          fs.existsSync(path.join(folder, 'node_modules', each)),
      ),
    );
  }

  /** The groups of files among which a condition chooses, as `import` or `require`, and `main` or `browser`. */
  choicesAbove(file: string): string[][] {
    return this.above(file).flatMap(
      ({ folder, fields: { main, module, browser, exports, imports } }) => {
        const subpaths = Object.keys(fieldsOf(exports)).some((key) => key.startsWith('.'));
        const { '.': root, ...others } = subpaths ? fieldsOf(exports) : { '.': exports };
        const groups = [
          [main, module, root, typeof browser === 'string' ? browser : undefined],
          ...Object.values(others),
          ...Object.values(fieldsOf(imports)),
          ...Object.entries(fieldsOf(browser)),
        ];
        return groups.map((group) => stringsIn(group).map((target) => path.join(folder, target)));
      },
    );
  }
}

function packageAt(folder: string): Package[] {
  try {
    const fields = fieldsOf(
      JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').trim()),
    );
    return [
      { folder, name: typeof fields['name'] === 'string' ? fields['name'] : undefined, fields },
    ];
  } catch {
    // Most folders have none, and a broken one says nothing.
    return [];
  }
}
