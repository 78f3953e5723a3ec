import { languageOfGrammar } from '../../core/grammar/language';
import type { Language } from '../../core/language';
import { encodingInCodingComment, PYTHON_EXTENSIONS } from './files';
import { PYTHON_GRAMMAR } from './grammar';
import { PYTHON_SELECTOR_RULES } from './selectors/rules';

export const PYTHON: Language = languageOfGrammar(PYTHON_GRAMMAR, {
  extensions: PYTHON_EXTENSIONS,
  declaredEncoding: encodingInCodingComment,
  selectors: PYTHON_SELECTOR_RULES,
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a search needs none of it
  loadEditing: () => (require('./edit/rules') as typeof import('./edit/rules')).PYTHON_EDITING,
});
