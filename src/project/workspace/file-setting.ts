// What an edit has to know of a file on disk: what its encoding can hold, and what its project compiles JSX to.
import fs from 'node:fs';
import path from 'node:path';
import type { FileSetting } from '../../languages/javascript/edit/markup/hosts';
import { cannotHold, type Encoding } from './encoding';
import { tsconfigReader } from './packages';
import { readUserText } from './user-text';

export function fileSettingOf(file: string, encoding: Encoding): FileSetting {
  return {
    objection: (text) => cannotHold(text, encoding),
    isEncodingGuessed: encoding.isGuess,
    jsxFactories: () => jsxFactoriesFor(file),
  };
}

/** The variables that JSX in this file may be compiled to: `h` for `"jsxFactory": "h"`, and `m` for `"m.fragment"`. */
export function jsxFactoriesFor(file: string): string[] {
  const { findTsconfig } = tsconfigReader();
  const folder = path.dirname(path.resolve(file));
  // A set's loop also visits what is added to it.
  const configs = new Set(
    ['tsconfig.json', 'jsconfig.json'].flatMap((name) => findTsconfig(folder, name) ?? []),
  );
  const names: string[] = [];
  for (const config of configs) {
    const { compilerOptions = {}, references = [] } = readConfig(config);
    const { jsxFactory, jsxFragmentFactory, reactNamespace } = compilerOptions;
    for (const factory of [jsxFactory, jsxFragmentFactory, reactNamespace]) {
      if (typeof factory === 'string') {
        names.push(factory.replace(/\..*/, ''));
      }
    }
    // The top file of a project may only list others, which have the options.
    for (const reference of references) {
      const referenced = path.resolve(path.dirname(config), reference.path);
      configs.add(
        referenced.endsWith('.json') ? referenced : path.join(referenced, 'tsconfig.json'),
      );
    }
  }
  return names;
}

type Config = ReturnType<ReturnType<typeof tsconfigReader>['parseTsconfig']>;

/** A file whose base is not installed still has its own options. One that cannot be read has none. */
function readConfig(file: string): Config {
  try {
    return tsconfigReader().parseTsconfig(file);
  } catch {
    return { compilerOptions: ownOptionsOf(file) };
  }
}

function ownOptionsOf(file: string): Record<string, string> {
  const text = fs.existsSync(file) ? readUserText(file) : '';
  const options = text.matchAll(
    /"(jsxFactory|jsxFragmentFactory|reactNamespace)"\s*:\s*"([^"]*)"/g,
  );
  return Object.fromEntries([...options].map(([, name = '', value = '']) => [name, value]));
}
