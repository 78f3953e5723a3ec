import type { EditingRules } from '../edit/language';
import type { Language } from '../language';
import { lazy } from '../text/lazy';
import type { DocumentLanguage } from '../tree/document';
import { queryLanguageOf, type SelectorRules, templateLanguageOf } from './selectors/language';
import { scriptsOfGrammar } from './syntax/documents';
import type { Grammar } from './syntax/grammar';
import { readImportsOf } from './syntax/wanted-imports';

/** What a grammar's language says itself, besides its grammar. */
export interface LanguageParts extends Omit<DocumentLanguage, 'name' | 'title' | 'scriptsOf'> {
  readonly selectors: SelectorRules;
  /** A search needs none of this, so it is loaded on first use. */
  readonly loadEditing: () => EditingRules;
}

interface GrammarLanguage extends Language {
  readonly grammar: Grammar;
}

/** Nothing, for a language that is not built from a grammar. */
export function grammarOf(language: Language): Grammar | undefined {
  return (language as Partial<GrammarLanguage>).grammar;
}

export function languageOfGrammar(
  grammar: Grammar,
  { selectors, loadEditing, ...documents }: LanguageParts,
): GrammarLanguage {
  return {
    grammar,
    ...documents,
    title: grammar.title,
    scriptsOf: (document) => scriptsOfGrammar(grammar, document),
    extensionsForSample: () => documents.extensions.slice(0, 1),
    ...queryLanguageOf(grammar, selectors),
    ...templateLanguageOf(grammar),
    readImports: (source, base) => readImportsOf(grammar, source, base),
    editing: lazy(loadEditing),
  };
}
