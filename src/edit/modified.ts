// A template's modifiers join those that the captured code has: `async $0` makes `private async load() {}`.
import type { Node } from '../source/nodes';
import type { SourceFile } from '../source/source-file';
import { headOf, MODIFIERS } from '../template/modifiers';
import { Refusal } from '../template/values';
import type { Range } from '../text/range';
import { excerptOf } from './notices';
import { within, type Item, type Origin, type Slot } from './pieces';

/** The slot that writes `captured`, of the file `source`, in place of the stand-in that `modified` ends with. */
export function modifiedSlot(modified: Node, template: SourceFile, captured: Node, source: SourceFile): Slot {
  const added = headOf(modified, template);
  const present = headOf(captured, source);
  const repeated = added.modifiers.find(({ word }) => present.modifiers.some((own) => own.word === word));
  if (repeated) {
    throw new Refusal(`${excerptOf(captured, source)} has \`${repeated.word}\` already. Narrow the query.`);
  }

  let splitAt = captured.start;
  const [firstAdded] = added.modifiers;
  if (firstAdded) {
    const rank = MODIFIERS.indexOf(firstAdded.word);
    const firstToFollow = present.modifiers.find(({ word }) => MODIFIERS.indexOf(word) > rank);
    splitAt = firstToFollow?.start ?? present.end;
  }
  const addsSemicolon = template.text[modified.end - 1] === ';' && source.text[captured.end - 1] !== ';';

  return {
    start: added.keywordsStart,
    end: addsSemicolon ? modified.end - 1 : modified.end,
    node: modified,
    isSpliced: true,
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

function stretch(origin: Origin, node: Node, range: Range): Item {
  return { kind: 'item', origin, node, range };
}
