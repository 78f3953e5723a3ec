import { languageOfGrammar } from '../../core/grammar/language';
import type { Language } from '../../core/language';
import { PYTHON_GRAMMAR } from './grammar';
import { PYTHON_SELECTOR_RULES } from './selectors/rules';

/** A comment on the first line names the encoding, or on the second if the first has no code. */
const CODING_COMMENT = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

export const PYTHON: Language = languageOfGrammar(PYTHON_GRAMMAR, {
  extensions: ['py', 'pyi'],
  leavesOutFolder: ({ name, holds }) => name === '__pycache__' || holds('pyvenv.cfg'),
  declaredEncoding: (head) => CODING_COMMENT.exec(head)?.[1],
  selectors: PYTHON_SELECTOR_RULES,
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a search needs none of it
  loadEditing: () => (require('./edit/rules') as typeof import('./edit/rules')).PYTHON_EDITING,
});
