import { languageOfGrammar } from '../../core/grammar/language';
import type { Language } from '../../core/language';
import { RUST_EXTENSIONS } from './files';
import { RUST_GRAMMAR } from './grammar';
import { RUST_SELECTOR_RULES } from './selectors/rules';

export const RUST: Language = languageOfGrammar(RUST_GRAMMAR, {
  extensions: RUST_EXTENSIONS,
  // rustc reads nothing but UTF-8.
  declaredEncoding: () => 'utf-8',
  selectors: RUST_SELECTOR_RULES,
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a search needs none of it
  loadEditing: () => (require('./edit/rules') as typeof import('./edit/rules')).RUST_EDITING,
});
