// All that the core asks in order to edit Python, and where each answer is.
import type { EditingRules } from '../../../core/edit/language';
import { editingRulesOf } from '../../../core/grammar/editing/editing';
import type { EditGrammar } from '../../../core/grammar/editing/rules';
import { PYTHON_GRAMMAR } from '../grammar';
import { PYTHON_IMPORTING } from './importing';
import { PYTHON_MEANING } from './meaning';
import { PYTHON_PLANNING } from './planning';
import { parsePythonLike } from './reparse';
import { PYTHON_SYNTAX } from './syntax';
import { pythonWriting } from './writing';

const editing: EditGrammar = {
  grammar: PYTHON_GRAMMAR,
  syntax: PYTHON_SYNTAX,
  parseLike: parsePythonLike,
  planning: PYTHON_PLANNING,
  writing: pythonWriting(() => editing),
  meaning: PYTHON_MEANING,
  importing: PYTHON_IMPORTING,
};

export const PYTHON_EDITING: EditingRules = editingRulesOf(editing);
