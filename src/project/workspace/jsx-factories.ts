// What a project's `tsconfig.json` or `jsconfig.json` says that JSX is compiled to.
import fs from 'node:fs';
import path from 'node:path';
import type { TsConfigJsonResolved } from 'get-tsconfig';
import { tsconfigReader } from './packages';
import { readUserText } from './user-text';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const FACTORY_OPTION = /"(jsxFactory|jsxFragmentFactory|reactNamespace)"\s*:\s*"([^"]*)"/g;

/** The variables that JSX in this file may be compiled to. */
export function jsxFactoriesFor(file: string): string[] {
  const { findTsconfig } = tsconfigReader();
  const folder = path.dirname(path.resolve(file));
  const configFiles = new Set(CONFIG_NAMES.flatMap((name) => findTsconfig(folder, name) ?? []));
  const factories: string[] = [];
  // A loop over a set also visits what is added to it.
  for (const configFile of configFiles) {
    const config = readConfig(configFile);
    factories.push(...factoriesIn(config));
    // The top file of a project may only list others, which have the options.
    for (const reference of config.references ?? []) {
      configFiles.add(referencedFile(configFile, reference.path));
    }
  }
  return factories;
}

/** `"jsxFactory": "h"` gives `h`, and `"jsxFragmentFactory": "m.fragment"` gives `m`. */
function factoriesIn({ compilerOptions = {} }: TsConfigJsonResolved): string[] {
  const { jsxFactory, jsxFragmentFactory, reactNamespace } = compilerOptions;
  return [jsxFactory, jsxFragmentFactory, reactNamespace]
    .filter((factory) => typeof factory === 'string')
    .map((factory) => factory.replace(/\..*/, ''));
}

function referencedFile(configFile: string, reference: string): string {
  const fileOrFolder = path.resolve(path.dirname(configFile), reference);
  return fileOrFolder.endsWith('.json') ? fileOrFolder : path.join(fileOrFolder, 'tsconfig.json');
}

/** A file that extends one which is not installed fails to parse, but still has its own options. */
function readConfig(file: string): TsConfigJsonResolved {
  try {
    return tsconfigReader().parseTsconfig(file);
  } catch {
    return { compilerOptions: ownOptionsOf(file) };
  }
}

function ownOptionsOf(file: string): Record<string, string> {
  const text = fs.existsSync(file) ? readUserText(file) : '';
  const options: Record<string, string> = {};
  for (const [, name = '', value = ''] of text.matchAll(FACTORY_OPTION)) {
    options[name] = value;
  }
  return options;
}
