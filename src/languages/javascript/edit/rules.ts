// All that the core asks in order to edit JavaScript, and where each answer is.
import type { EditingRules } from '../../../core/edit/language';
import type { Node } from '../../../core/tree/nodes';
import { followImports } from '../imports/follow';
import { planImports } from '../imports/plan';
import { reparse } from '../parse/reparse';
import { separatorOf } from '../punctuation/separators';
import { settingFor, withTagsRestored } from './markup/hosts';
import { checkMeaning } from './meaning/checks';
import { FreshNamePicker } from './plan/fresh-names';
import { halfOverloads } from './plan/half-overloads';
import { halfRenames } from './plan/half-renames';
import { planMoves } from './plan/moves/plan';
import { objectionToEditing } from './plan/shared-values';
import { planTargets } from './plan/targets';
import { describeKind, describeNode, JAVASCRIPT_CLAIMS } from './render/claims';
import { stepsFor } from './render/steps';
import { JAVASCRIPT_TOKENS, literalTextIn } from './render/tokens';
import { checkTemplate } from './templates/check';
import { PLACEHOLDER } from './templates/outline';
import { JAVASCRIPT_SYNTAX } from './templates/syntax';

export const JAVASCRIPT_EDITING: EditingRules = {
  syntax: JAVASCRIPT_SYNTAX,
  plan: {
    checkTemplate,
    planImports,
    planTargets,
    planMoves,
    namePicker: (file, setting, reserved) => new FreshNamePicker(file, setting, reserved),
    objectionToEditing,
    dependents: (changes, refused, file) =>
      new Map([...halfRenames(changes, refused, file), ...halfOverloads(changes, file)]),
  },
  render: {
    tokens: JAVASCRIPT_TOKENS,
    claims: JAVASCRIPT_CLAIMS,
    defaultIndent: '  ',
    literalTextIn,
    stepsFor,
  },
  verify: {
    reparse,
    placeholder: PLACEHOLDER,
    mayShortenList,
    undeclaredNameOf: ({ message }) => /^Export '(.+)' is not defined/.exec(message)?.[1],
    describeKind,
    describeNode,
    checkMeaning,
  },
  followImports,
  settingFor,
  unmask: withTagsRestored,
};

/** The rest of the file may need a parameter or an imported name, wherever the edit is. */
function mayShortenList(owner: Node, key: string): boolean {
  return separatorOf(owner, key) !== undefined && key !== 'params' && key !== 'specifiers';
}
