// The list of languages. Each is handed here whatever it needs from the disk.
import type { Language } from '../../core/language';
import { lazy } from '../../core/text/lazy';
import { extensionOf } from '../../core/text/paths';
import { Document } from '../../core/tree/document';
import { createJavaScript } from '../../languages/javascript';
import type { ModuleLookup } from '../../languages/javascript/modules/module-lookup';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- few queries read other files
const modulesOnDisk = lazy(() => require('./modules/lookup') as ModuleLookup);

export const javascript: Language = createJavaScript(modulesOnDisk);

export const LANGUAGES: readonly Language[] = [javascript];

/** A file that was named outright is JavaScript, unless its extension is another language's. */
export function languageOf(path: string): Language {
  const extension = extensionOf(path);
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension)) ?? javascript;
}

export function openDocument(path: string, text: string, parser?: string): Document {
  return new Document(languageOf(path), path, text, parser);
}
