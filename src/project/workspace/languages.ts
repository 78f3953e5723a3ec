// The list of languages. Each is handed here whatever it needs from the disk.
import type { Language } from '../../core/language';
import { type Place, SyngError } from '../../core/text/error';
import { lazy } from '../../core/text/lazy';
import { didYouMean } from '../../core/text/nearest';
import { extensionOf } from '../../core/text/paths';
import { Document } from '../../core/tree/document';
import { createJavaScript } from '../../languages/javascript';
import type { ModuleLookup } from '../../languages/javascript/modules/module-lookup';
import { PYTHON_EXTENSIONS } from '../../languages/python/files';
import { RUST_EXTENSIONS } from '../../languages/rust/files';

export const LANGUAGE_NAMES = ['javascript', 'python', 'rust'] as const;
export type LanguageName = (typeof LANGUAGE_NAMES)[number];

interface LanguageEntry {
  readonly extensions: readonly string[];
  readonly load: () => Language;
}

/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only what it uses */
const modulesOnDisk = lazy(() => require('./modules/lookup') as ModuleLookup);

/** The default, and the only language of transforms and migrations. */
export const javascript: Language = createJavaScript(modulesOnDisk);

const ENTRIES: Readonly<Record<LanguageName, LanguageEntry>> = {
  javascript: { extensions: javascript.extensions, load: () => javascript },
  python: {
    extensions: PYTHON_EXTENSIONS,
    load: lazy(
      () => (require('../../languages/python') as typeof import('../../languages/python')).PYTHON,
    ),
  },
  rust: {
    extensions: RUST_EXTENSIONS,
    load: lazy(
      () => (require('../../languages/rust') as typeof import('../../languages/rust')).RUST,
    ),
  },
};
/* eslint-enable @typescript-eslint/no-require-imports */

const NAMES_BY_EXTENSION: ReadonlyMap<string, LanguageName> = new Map(
  LANGUAGE_NAMES.flatMap((name) => ENTRIES[name].extensions.map((extension) => [extension, name])),
);

/** Throws if there is no such language. */
export function languageNamed(name: string = javascript.name, place?: Place): Language {
  const known = LANGUAGE_NAMES.find((each) => each === name);
  if (!known) {
    const advice = didYouMean(name, LANGUAGE_NAMES);
    throw new SyngError(`the language is one of ${LANGUAGE_NAMES.join(', ')}.${advice}`, place);
  }
  return ENTRIES[known].load();
}

/** The language that a file's extension belongs to, if any. */
export function languageNameOf(path: string): LanguageName | undefined {
  return NAMES_BY_EXTENSION.get(extensionOf(path));
}

/** A file whose extension is no language's, such as a script with none, is in the `fallback`. */
export function languageOf(path: string, fallback: Language): Language {
  const name = languageNameOf(path);
  return name === undefined ? fallback : languageNamed(name);
}

/** A query would misread the tree of another language. */
export function checkLanguage({ language }: Document, wanted: Language): void {
  if (language !== wanted) {
    throw new SyngError(
      `it is ${language.title}, and the query is for ${wanted.title}. ` +
        `Run it apart, with --lang ${language.name}.`,
    );
  }
}

export function openDocument(
  path: string,
  text: string,
  parser?: string,
  language: Language = javascript,
): Document {
  return new Document(language, path, text, parser);
}
