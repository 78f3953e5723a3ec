// Puts together all that the core asks in order to edit a grammar's language.
import type { EditingRules } from '../../edit/language';
import type { RenderRules } from '../../edit/render/rules';
import { snakeCase } from '../../query/operators/kind';
import { listAt } from '../../tree/nodes';
import { reparserFor } from '../../tree/reparse';
import { HOLE_PLACEHOLDER } from '../syntax/placeholders';
import { planImportsOf } from './imports/existing';
import { ImportFollower } from './imports/follow';
import { checkMeaningOf } from './meaning/checks';
import { checkTemplateOf } from './plan/skeletons';
import { TargetPlanner } from './plan/targets';
import { namePickerFor, objectionToSharing, restOfRenames } from './plan/variables';
import { otherSideOf, StepPlanner } from './render/steps';
import { type EditGrammar, isSpelledLikeName } from './rules';

export function editingRulesOf(editing: EditGrammar): EditingRules {
  const { grammar, syntax } = editing;
  const rules: EditingRules = {
    syntax,
    plan: {
      checkTemplate: (template, query, values) => checkTemplateOf(grammar, template, query, values),
      planImports: (file, options) => planImportsOf(editing, file, options),
      planTargets: (request, change, file) =>
        new TargetPlanner(editing, request, change, file).plan(),
      planMoves: (requests) =>
        new Map(
          requests.map(({ change }) => [change, `:becomes is not there for ${grammar.title}.`]),
        ),
      namePicker: (file, _setting, reserved) => namePickerFor(editing, file, reserved),
      objectionToEditing: (value, uses, file) => objectionToSharing(grammar, value, uses, file),
      dependents: (changes, refused, file) => restOfRenames(grammar, changes, refused, file),
    },
    render: renderRulesOf(editing),
    verify: {
      reparse: reparserFor(editing.parseLike),
      placeholder: HOLE_PLACEHOLDER,
      mayShortenList: (owner, key) =>
        grammar.listKindOf(owner, key) === 'lines' ||
        (grammar.listKindOf(owner, key) === 'commas' &&
          listAt(owner, key).length > LONGEST_LIST_KEPT),
      undeclaredNameOf: () => undefined,
      describeKind: inWords,
      describeNode: ({ type }) => inWords(type),
      checkMeaning: (edit, which) => checkMeaningOf(editing, edit, which),
    },
    followImports: (rewritten, changes) =>
      new ImportFollower(editing, rules, rewritten, changes).follow(),
    settingFor: (_script, _document, given) => given,
    unmask: (outcome) => outcome,
  };
  return rules;
}

/** A short list may be one of parameters, which the rest of the code needs. */
const LONGEST_LIST_KEPT = 50;

const DEFAULT_INDENT = '    ';

function renderRulesOf(editing: EditGrammar): RenderRules {
  const { grammar, writing } = editing;
  return {
    tokens: writing.tokens,
    defaultIndent: DEFAULT_INDENT,
    claims: {
      kindOf: writing.kindOf,
      kindInPlace: writing.kindOf,
      mayCollapse: writing.mayCollapse,
      // The attributes of a statement stay, while the rest of it may become several statements.
      holdsTextOfParent: (node) =>
        grammar.isStatement(node) && listAt(node, grammar.prefixKey).length > 0,
      shorthandPartner: (name, file) => otherSideOf(grammar, name, file),
      isLiteralWord: (text) => !isSpelledLikeName(text),
    },
    literalTextIn: writing.literalTextIn,
    stepsFor: (renderer, slotted, slots, frame) =>
      new StepPlanner(editing, renderer, slotted, frame).stepsFor(slots),
  };
}

/** `BinOp` is "a bin op", and `await_expression` "an await expression". */
function inWords(type: string): string {
  const words = snakeCase(type).replaceAll('_', ' ');
  return `${/^[aeio]/.test(words) ? 'an' : 'a'} ${words}`;
}
