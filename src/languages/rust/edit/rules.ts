// All that the core asks in order to edit Rust, and where each answer is.
import type { EditingRules } from '../../../core/edit/language';
import { editingRulesOf } from '../../../core/grammar/editing/editing';
import type { EditGrammar } from '../../../core/grammar/editing/rules';
import { RUST_GRAMMAR } from '../grammar';
import { parseRust } from '../parse/parse';
import { RUST_IMPORTING } from './importing';
import { RUST_MEANING } from './meaning';
import { RUST_PLANNING } from './planning';
import { RUST_SYNTAX } from './syntax';
import { rustWriting } from './writing';

const editing: EditGrammar = {
  grammar: RUST_GRAMMAR,
  syntax: RUST_SYNTAX,
  parseLike: (text, like) => parseRust(like.path, text),
  planning: RUST_PLANNING,
  writing: rustWriting(() => editing),
  meaning: RUST_MEANING,
  importing: RUST_IMPORTING,
};

export const RUST_EDITING: EditingRules = editingRulesOf(editing);
