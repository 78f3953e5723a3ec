// Chooses names for the helper's two functions that the project does not use already.
import vm from 'node:vm';
import { type MigrationOptions, SyngError } from 'syngmod';
import { HELPER_GLOBALS } from './text';

/** What a project calls the helper's two functions. */
export interface Names {
  readonly apiFetch: string;
  readonly ignoreFailure: string;
}

export const USUAL_NAMES: Names = { apiFetch: 'apiFetch', ignoreFailure: 'ignoreFailure' };

/** The helper, or the code round it, needs these for something else. */
const RESERVED_NAMES = [
  ...HELPER_GLOBALS,
  'ignoreFailure',
  'ajax',
  '$',
  'jQuery',
  'AbortController',
];

export function wantedNameIn(options: MigrationOptions): string {
  return options['name']?.[0] ?? USUAL_NAMES.apiFetch;
}

export function checkWantedName(name: string): void {
  const isIdentifier = /^[A-Za-z_$][\w$]*$/.test(name);
  if (!isIdentifier || RESERVED_NAMES.includes(name) || isReservedWord(name)) {
    throw new SyngError(`--option name takes a free name for a function, and got ${name}.`);
  }
}

function isReservedWord(name: string): boolean {
  try {
    new vm.Script(`"use strict"; async function f() { var ${name}; }`);
    return false;
  } catch {
    return true;
  }
}

/** The words of a text that the helper might be given as a name, such as `apiFetch2Copy`. */
export function helperWordsIn(text: string, options: MigrationOptions): string[] {
  const stems = [wantedNameIn(options), USUAL_NAMES.ignoreFailure];
  if (!stems.some((stem) => text.includes(stem))) {
    return [];
  }
  const words = new Set(text.match(/[\w$]+/g));
  return [...words].filter((word) => {
    const withoutSuffix = word.replace(/\d*(Copy)?\d*$/, '');
    return stems.includes(word) || stems.includes(withoutSuffix);
  });
}

/** Numbers each of the wanted names, from 2 on, until it is free. */
export function freeNames(wanted: Names, isTaken: (name: string) => boolean): Names {
  const numbered = (stem: string): string => {
    let name = stem;
    for (let number = 2; isTaken(name); number++) {
      name = `${stem}${number}`;
    }
    return name;
  };
  return { apiFetch: numbered(wanted.apiFetch), ignoreFailure: numbered(wanted.ignoreFailure) };
}
