// Decides, for the whole run, where the helper lives, what it is called and what it must be able to do.
import vm from 'node:vm';
import { SyngError, type CodeStyle, type MigrationOptions, type Setting } from 'syngmod';
import { moduleFor, sharedScriptFor } from '../helper/files';
import { freeName, type Loading } from '../helper/home';
import type { Names, WrittenHelper } from '../helper/print';
import { HELPER_GLOBALS, type Feature } from '../helper/text';

/** What the survey learns of one script, or of one file of the surroundings. */
export interface Facts {
  readonly path: string;
  /** Those of the names that the helper might get which it uses already. */
  readonly names: readonly string[];
  readonly features: readonly Feature[];
  /** The settings for which its ported `ajaxSetup` gives a value. */
  readonly defaults?: readonly string[];
  /** What an earlier run wrote here. */
  readonly helper?: WrittenHelper | undefined;
  readonly isHelpersModule?: boolean;
  readonly isSharedScript?: boolean;
  /** It is, or holds, code of others that is not rewritten. */
  readonly library?: 'minified' | 'jquery' | undefined;
  /** Set if it has a site to convert. */
  readonly user?: User | undefined;
}

export interface User {
  readonly path: string;
  readonly loading: Loading;
  readonly isTypeScript: boolean;
  readonly style: CodeStyle;
  /** It spells relative imports with `.js`. */
  readonly importsWithExtension: boolean;
}

export interface HelperFile {
  /** From the working directory, with slashes. */
  readonly path: string;
  /** The same, as an import spells it. */
  readonly specifier: string;
  readonly loading: Loading;
  readonly isTypeScript: boolean;
  readonly style: CodeStyle;
  readonly names: Names;
  readonly present: WrittenHelper | undefined;
  readonly isNew: boolean;
  /** What goes before the helper: a blank line, and a heading if the file lacks it. */
  readonly opening: string;
}

export interface Plan {
  /** Those whose `ajax` takes jQuery's settings. */
  readonly modules: readonly string[];
  readonly module: HelperFile | undefined;
  readonly shared: HelperFile | undefined;
  /** For a script that holds the helper itself. */
  readonly names: Names;
  readonly wantedName: string;
  /** By path. TypeScript's classic scripts share one scope, where nothing may be declared twice. */
  readonly suffixes: Readonly<Record<string, string>>;
  readonly features: readonly Feature[];
  readonly defaults: readonly string[];
  readonly portsHooks: boolean;
  readonly earlierCopies: number;
  readonly libraries: readonly Facts['library'][];
}

export const wantedNameIn = (options: MigrationOptions): string =>
  options['name']?.[0] ?? 'apiFetch';

/** The words of a text that are, but for a number, one of the names that the helper might get. */
export function helperWordsIn(text: string, options: MigrationOptions): string[] {
  const stems = [wantedNameIn(options), 'ignoreFailure'];
  const words = stems.some((stem) => text.includes(stem)) ? new Set(text.match(/[\w$]+/g)) : [];
  return [...words].filter((word) =>
    stems.some((stem) => word === stem || word.replace(/\d*(Copy)?\d*$/, '') === stem),
  );
}

export function planRun(facts: readonly Facts[], setting: Setting): Plan {
  const { options } = setting;
  const wantedName = wantedNameIn(options);
  checkName(wantedName);
  const findNames = (text: string): Names => {
    const taken = new Set([
      ...facts.flatMap(({ names }) => names),
      ...helperWordsIn(text, options),
    ]);
    const isTaken = (name: string): boolean => taken.has(name) || taken.has(`${name}Copy`);
    return {
      apiFetch: freeName(wantedName, isTaken),
      ignoreFailure: freeName('ignoreFailure', isTaken),
    };
  };
  const [module, shared] = [
    moduleFor(facts, setting, findNames),
    sharedScriptFor(facts, setting, findNames),
  ];
  if (module && module.path === shared?.path) {
    throw new SyngError(
      `${module.path} cannot be both the module of the helper and the shared script.`,
    );
  }
  const copies = facts.flatMap(({ helper }) => (helper?.isCopy ? [helper] : []));
  const features = [
    ...new Set(facts.flatMap((each) => [...each.features, ...(each.helper?.features ?? [])])),
  ];
  const holders = [
    ...facts,
    ...[module, shared].flatMap((file) => (file ? [{ ...file, helper: file.present }] : [])),
  ];
  for (const { path, helper } of holders) {
    if (
      helper &&
      features.some((feature) => feature !== 'scripts' && !helper.features.includes(feature))
    ) {
      const advice = 'Port them there by hand, and run again with --option globalHooks=ignore';
      throw new SyngError(
        `${path} has ${helper.names.apiFetch} from a run that did not port these hooks. ${advice}.`,
      );
    }
  }
  const typed = facts.filter(
    ({ user, helper }) => user?.loading === 'classic' && user.isTypeScript && !helper,
  );
  const numberOf = (index: number): string =>
    copies.length + index > 0 ? String(copies.length + index + 1) : '';
  return {
    modules: options['from'] ?? [],
    module,
    shared,
    names: copies[0]?.names ?? findNames(''),
    wantedName,
    suffixes: Object.fromEntries(typed.map(({ path }, index) => [path, numberOf(index)])),
    features,
    defaults: facts.flatMap(({ defaults = [] }) => defaults),
    portsHooks: options['globalHooks']?.[0] === 'port',
    earlierCopies: copies.length,
    libraries: facts.map(({ library }) => library).filter(Boolean),
  };
}

function checkName(name: string): void {
  const needed = [...HELPER_GLOBALS, 'ignoreFailure', 'ajax', '$', 'jQuery', 'AbortController'];
  if (!/^[A-Za-z_$][\w$]*$/.test(name) || needed.includes(name) || !canBeDeclared(name)) {
    throw new SyngError(`--option name takes a free name for a function, and got ${name}.`);
  }
}

/** A reserved word cannot. */
function canBeDeclared(name: string): boolean {
  try {
    return Boolean(new vm.Script(`"use strict"; async function f() { var ${name}; }`));
  } catch {
    return false;
  }
}
