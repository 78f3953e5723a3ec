// What planning has to know of Rust.
import { excerptOf } from '../../../core/edit/notices';
import type { TargetRequest } from '../../../core/edit/plan/rules';
import { isSpelledLikeName, type PlanningGrammar } from '../../../core/grammar/editing/rules';
import { withoutPrefix } from '../../../core/grammar/syntax/extents';
import { HOLE_PLACEHOLDER } from '../../../core/grammar/syntax/placeholders';
import { asksFor, type Form, isList, mentions, textOfAtom } from '../../../core/query/forms';
import { Refusal } from '../../../core/template/values';
import { type Edit, insertAt } from '../../../core/text/edits';
import { nextMatch } from '../../../core/text/scanning';
import type { Node } from '../../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../../core/tree/source-file';
import { rustFragmentKindsFor } from '../parse/places';
import { isRustFormatString } from '../syntax/formats';
import { lastNameOf, RUST_KEYWORDS } from '../syntax/kinds';
import { RUST_MODIFIERS, rustModifiersOf } from '../syntax/modifiers';
import { rust } from '../syntax/nodes';
import { isPlainlyUnit, objectionToLosingTail } from './tails';

/** In `(mem _ (:replace config "cfg"))`, a name that was tested as the last field renames that. */
function partToReplace(selected: Node, code: string, { values }: TargetRequest): Node {
  const testsName = (form: Form): boolean =>
    form.kind === 'pattern' ||
    isList(form, 'id') ||
    (form.kind === 'symbol' && !form.name.includes('::'));
  const isRename =
    isSpelledLikeName(code) &&
    !HOLE_PLACEHOLDER.test(code) &&
    values.every((form) => asksFor(form, testsName));
  const isWholePath = values.some((form) =>
    mentions(
      form,
      (part) => isList(part, 'id') && (textOfAtom(part.operands[0] ?? part) ?? '').includes('::'),
    ),
  );
  const bare = selected.type === 'generic_function' ? (selected.function ?? selected) : selected;
  return (isRename && !isWholePath ? lastNameOf(bare) : undefined) ?? selected;
}

function goesWith(child: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'expression_statement':
    case 'tail_expression':
    case 'attribute_item':
      return child.type !== 'attribute_item';
    case 'shorthand_field_initializer':
    case 'use_declaration':
      return child.type !== 'attribute_item' && child.type !== 'visibility_modifier';
    case 'field_pattern':
      return parent.name?.start === parent.pattern?.start;
    case 'parameter':
      return parent.pattern === child;
    case 'scoped_identifier':
    case 'enum_variant':
    case 'field_declaration':
      return parent.name === child;
    case 'use_list':
      return parent.children.length === 1;
    case 'scoped_use_list':
      return parent.list === child;
    default:
      return false;
  }
}

function modifierEdit(node: Node, word: string, file: SourceFile): Edit | undefined {
  if (!RUST_MODIFIERS.get(word)?.has(rust(node).type)) {
    throw new Refusal(`${excerptOf(node, file)} cannot be ${word}. Narrow the query.`);
  }
  if (rustModifiersOf(node).includes(word)) {
    return undefined;
  }
  const order = [...RUST_MODIFIERS.keys()];
  const earlierWords = ['let', ...order.slice(0, order.indexOf(word))].join('|');
  const earlier = new RegExp(
    `(?:(?:${earlierWords})\\b(?:\\((?:crate|super|self|in [^)]*)\\))?\\s*)*`,
    'y',
  );
  const { start } = withoutPrefix(wholeOf(node), 'attributes', file);

  return insertAt(start + (nextMatch(earlier, file.text, start)?.[0].length ?? 0), `${word} `);
}

/** Such as an `if`, which is not the last of its block. */
function lacksSemicolon(statement: Node): boolean {
  return statement.type === 'expression_statement' && statement.children[0]?.end === statement.end;
}

export const RUST_PLANNING: PlanningGrammar = {
  isKeyword: (word) => RUST_KEYWORDS.has(word),
  fragmentKindsFor: rustFragmentKindsFor,
  partToReplace,
  goesWith,
  endsUnlike: (expression, statement) => isPlainlyUnit(expression) || lacksSemicolon(statement),
  isFormatString: isRustFormatString,
  quoteAt: () => ({ quote: '"', isForced: false }),
  modifierEdit,
  objectionTo: objectionToLosingTail,
};
