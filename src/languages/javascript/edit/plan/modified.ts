// A template's modifiers join those of the captured code. `async $0` with `private load() {}` makes
// `private async load() {}`.
import { excerptOf } from '../../../../core/edit/notices';
import type { CodePart, Slot, SlottedText } from '../../../../core/edit/plan/model';
import { within } from '../../../../core/edit/plan/slots';
import { Refusal } from '../../../../core/template/values';
import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isSpecifierInBraces } from '../../syntax/categories';
import { isFunction } from '../../syntax/kinds';
import { MODIFIERS } from '../../syntax/modifiers';
import { nameAlone } from '../../syntax/names';
import { modifiersOf } from '../templates/modifiers';

/**
 * The parameter or specifier of a template that is made of modifiers or decorators and the hole
 * `name`, if `captured` is of the same kind. These need no stand-in, since a name can be either.
 */
export function modifiedItem(
  name: Node,
  template: SourceFile,
  captured: Node,
  file: SourceFile,
): Node | undefined {
  const parent = template.parent(name);
  const wrapsName =
    parent && (parent.type === 'TSParameterProperty' || isSpecifierInBraces(parent));
  const item = wrapsName ? parent : name;
  const isSameKind = isSpecifierInBraces(item)
    ? isSpecifierInBraces(captured)
    : isParameter(item, template) && isParameter(captured, file);
  if (!isSameKind) {
    return undefined;
  }
  const hole = nameAlone(name, template);
  const endsWithHole = item.start < hole.start && item.end === hole.end;
  return endsWithHole && modifiersOf(item, template).end === hole.start ? item : undefined;
}

function isParameter(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  return seat?.key === 'params' && isFunction(seat.parent);
}

/** The slot that writes `captured` in place of the stand-in that `modified` ends with. */
export function modifiedSlot(
  modified: Node,
  template: SourceFile,
  captured: Node,
  file: SourceFile,
): Slot {
  const added = modifiersOf(modified, template);
  const present = modifiersOf(captured, file);
  const repeated = added.modifiers.find(({ word }) =>
    present.modifiers.some((own) => own.word === word),
  );
  if (repeated) {
    throw new Refusal(
      `${excerptOf(captured, file)} has \`${repeated.word}\` already. Narrow the query.`,
    );
  }

  let splitAt = captured.start;
  const [firstAdded] = added.modifiers;
  if (firstAdded) {
    const rank = MODIFIERS.indexOf(firstAdded.word);
    const firstToFollow = present.modifiers.find(({ word }) => MODIFIERS.indexOf(word) > rank);
    splitAt = firstToFollow?.start ?? present.end;
  }
  const addsSemicolon =
    template.text[modified.end - 1] === ';' && file.text[captured.end - 1] !== ';';

  return {
    start: added.keywordsStart,
    end: addsSemicolon ? modified.end - 1 : modified.end,
    node: modified,
    isSpliced: true,
    // The template's `@Inject() $0` is a decorated name, and stays one only if a name is captured.
    takesKindOf: modified.type === 'Identifier' ? captured : undefined,
    fill(slotted) {
      const carried = within(slotted, slotted.edited);
      const parts = [
        stretch(carried, captured, { start: captured.start, end: splitAt }),
        stretch(slotted, modified, { start: added.keywordsStart, end: added.end }),
        stretch(carried, captured, { start: splitAt, end: captured.end }),
      ];
      return { parts: parts.filter(({ range }) => range.end > range.start) };
    },
  };
}

function stretch(slotted: SlottedText, node: Node, range: Range): CodePart {
  return { kind: 'item', slotted, node, range };
}
