// What the `package.json` files above a module say of it.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { entryOf } from '../../../core/text/lazy';
import { fieldsOf, type JsonFields } from '../json-fields';

export interface Package {
  readonly folder: string;
  readonly name: string | undefined;
  readonly fields: JsonFields;
}

const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
];

/** `@a/b/c` gives `@a/b`. A path gives nothing, and so do `$lib` and `@/a`, which name none. */
export function packageNameIn(source: string): string | undefined {
  return /^(@\w[\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(source)?.[0];
}

/** Whether the runtime provides the module, as it does `fs`, `bun:test` or a URL. */
export function isProvided(source: string): boolean {
  return isBuiltin(source) || /^[a-z]{2,}:/.test(source);
}

export function isInstalled(file: string): boolean {
  return file.split(path.sep).includes('node_modules');
}

/** It remembers what it saw of the disk, so make a new one when files may have changed. */
export class Packages {
  private readonly byFolder = new Map<string, readonly Package[]>();

  /** The nearest comes first. */
  above(file: string): readonly Package[] {
    const folder = path.dirname(file);
    if (folder === file) {
      return [];
    }
    return entryOf(this.byFolder, folder, () => {
      const own = packageAt(folder);
      const outer = this.above(folder);
      return own ? [own, ...outer] : outer;
    });
  }

  /** A package with no name, such as `{ "type": "module" }`, is only a part of another. */
  holding(file: string): Package | undefined {
    return this.above(file).find(({ name }) => name !== undefined);
  }

  /** Whether the importer's packages declare the package or its types, or have either installed. */
  isDependency(importer: string, name: string): boolean {
    // The types of `@a/b` are in `@types/a__b`.
    const typesName = `@types/${name.replace(/^@(.*)\//, '$1__')}`;
    return this.above(importer).some((each) => dependsOn(each, name) || dependsOn(each, typesName));
  }

  /** The groups of files among which a condition chooses, such as `import` or `require`. */
  choicesAbove(file: string): string[][] {
    return this.above(file).flatMap(choicesIn);
  }
}

function packageAt(folder: string): Package | undefined {
  try {
    const text = fs.readFileSync(path.join(folder, 'package.json'), 'utf8');
    // Trimming takes off a BOM.
    const fields = fieldsOf(JSON.parse(text.trim()));
    const name = typeof fields['name'] === 'string' ? fields['name'] : undefined;
    return { folder, name, fields };
  } catch {
    // Most folders have none, and a broken one says nothing.
    return undefined;
  }
}

function dependsOn({ folder, fields }: Package, name: string): boolean {
  const isDeclared = DEPENDENCY_FIELDS.some((key) => Object.hasOwn(fieldsOf(fields[key]), name));
  return isDeclared || fs.existsSync(path.join(folder, 'node_modules', name));
}

function choicesIn({ folder, fields }: Package): string[][] {
  const { main, module, browser, exports, imports } = fields;
  // `"exports": "./a.js"` is short for `"exports": { ".": "./a.js" }`.
  const listsSubpaths = Object.keys(fieldsOf(exports)).some((key) => key.startsWith('.'));
  const { '.': rootExport, ...subpaths } = listsSubpaths ? fieldsOf(exports) : { '.': exports };
  // `browser` is either one more entry point, or a map from files to those that replace them.
  const browserEntry = typeof browser === 'string' ? browser : undefined;
  const groups = [
    [main, module, rootExport, browserEntry],
    ...Object.values(subpaths),
    ...Object.values(fieldsOf(imports)),
    ...Object.entries(fieldsOf(browser)),
  ];
  return groups.map((group) => stringsIn(group).map((file) => path.join(folder, file)));
}

/** The strings at any depth of a JSON value. */
function stringsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(fieldsOf(value)).flatMap(stringsIn);
}
