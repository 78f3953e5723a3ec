// JavaScript, TypeScript and Flow, in their own files and inside pages, components and templates.
import type { Language } from '../../core/language';
import { JAVASCRIPT_EDITS } from './edit/language';
import { JAVASCRIPT_DOCUMENTS } from './markup/documents';
import type { ModuleLookup } from './modules/module-lookup';
import { createQueryLanguage } from './selectors/language';

/** `modules` is called only for a query that asks about other files. */
export function createJavaScript(modules: () => ModuleLookup): Language {
  return {
    extensionsForSample: (code) => (/@flow\b/.test(code) ? ['jsx'] : ['tsx', 'ts', 'jsx']),
    ...JAVASCRIPT_DOCUMENTS,
    ...createQueryLanguage(modules),
    ...JAVASCRIPT_EDITS,
  };
}
