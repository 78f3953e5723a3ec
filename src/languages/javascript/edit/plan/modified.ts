// A template's modifiers join those that the captured code has: `async $0` makes `private async load() {}`.
import { excerptOf } from '../../../../core/edit/notices';
import {
  type CodePart,
  type Slot,
  type SlottedText,
  within,
} from '../../../../core/edit/plan/slots';
import { Refusal } from '../../../../core/template/values';
import type { Range } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import { isFunction } from '../../syntax/kinds';
import { nameAlone } from '../../syntax/names';
import { headOf, isSpecifier, MODIFIERS } from '../templates/modifiers';

/**
 * The parameter or specifier of a template that is the hole `name` with only modifiers or decorators before it,
 * if `captured` is a parameter or a specifier too. These need no stand-in, since a name alone can be either.
 */
export function modifiedItem(
  name: Node,
  template: SourceFile,
  captured: Node,
  source: SourceFile,
): Node | undefined {
  const parent = template.parent(name);
  const item =
    parent && (parent.type === 'TSParameterProperty' || isSpecifier(parent)) ? parent : name;
  const isSameKind = isSpecifier(item)
    ? isSpecifier(captured)
    : isParameter(item, template) && isParameter(captured, source);
  if (!isSameKind) {
    return undefined;
  }
  const hole = nameAlone(name, template);
  const endsWithHole = item.start < hole.start && item.end === hole.end;
  return endsWithHole && headOf(item, template).end === hole.start ? item : undefined;
}

function isParameter(node: Node, file: SourceFile): boolean {
  const seat = file.seatOf(node);
  return seat?.key === 'params' && isFunction(seat.parent);
}

/** The slot that writes `captured`, of the file `source`, in place of the stand-in that `modified` ends with. */
export function modifiedSlot(
  modified: Node,
  template: SourceFile,
  captured: Node,
  source: SourceFile,
): Slot {
  const added = headOf(modified, template);
  const present = headOf(captured, source);
  const repeated = added.modifiers.find(({ word }) =>
    present.modifiers.some((own) => own.word === word),
  );
  if (repeated) {
    throw new Refusal(
      `${excerptOf(captured, source)} has \`${repeated.word}\` already. Narrow the query.`,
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
    template.text[modified.end - 1] === ';' && source.text[captured.end - 1] !== ';';

  return {
    start: added.keywordsStart,
    end: addsSemicolon ? modified.end - 1 : modified.end,
    node: modified,
    isSpliced: true,
    // The template's `@Inject() $0` is a decorated name, and stays one only if a name is captured.
    takesKindOf: modified.type === 'Identifier' ? captured : undefined,
    fill(origin) {
      const carried = within(origin, origin.source);
      const pieces = [
        stretch(carried, captured, { start: captured.start, end: splitAt }),
        stretch(origin, modified, { start: added.keywordsStart, end: added.end }),
        stretch(carried, captured, { start: splitAt, end: captured.end }),
      ];
      return { pieces: pieces.filter(({ range }) => range.end > range.start) };
    },
  };
}

function stretch(origin: SlottedText, node: Node, range: Range): CodePart {
  return { kind: 'item', origin, node, range };
}
