// The names that an edit leaves unused in `const { a } = await import("m")`, and in
// `const { a } = m` where `m` is a whole module. They may be at any depth.
import type { Setting } from '../../../core/edit/setting';
import { Pairing } from '../../../core/edit/verify/pairing';
import { wordPattern } from '../../../core/text/scanning';
import type { Node, NodeOf } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { exportNamedBy } from '../modules/imported';
import { scopesOf } from '../scopes/scopes';
import { isExported, usesOf, variableNodeAt } from '../scopes/uses';
import { droppedAmong, endsOf, isNeededUnseen } from './unused';

/** A pattern that may be given `await import("m")`, or a variable that holds a module. */
const DESTRUCTURING =
  /\{([^{}]*)\}\s*(?::[^=;{}]*)?=\s*(?:\(?await\s+import\b|[\w$]+\s*(?:[;,}\r\n]|\/[/*]|$))/g;

export function unusedKeys(pairing: Pairing, setting: Setting): Node[] {
  const { before, after } = endsOf(pairing);
  const mayLoad = /\b(require|import)\b/.test(after.text);
  const patterns = [...(mayLoad ? after.text.matchAll(DESTRUCTURING) : [])].map(
    ({ index, 1: inside = '' }) => ({ offset: index, words: [...(inside.match(/[\w$]+/g) ?? [])] }),
  );
  const allWords = new Set(patterns.flatMap(({ words }) => words));
  // Scopes cost much, and a common word such as `options` often stands beside an edit.
  const isRarer = (word: string): boolean => mentionCount(word, after) < mentionCount(word, before);
  const dropped = new Set(droppedAmong([...allWords], pairing).filter(isRarer));

  const hadUse = (name: Node): boolean => {
    const oldOffset = pairing.oldOffsetOf(name.start);
    return oldOffset !== undefined && usesOf(variableNodeAt(oldOffset, before), before).length > 0;
  };
  const lostLastUse = ({ value }: NodeOf<'Property'>): boolean => {
    const binding =
      value.type === 'Identifier' && dropped.has(value.name)
        ? scopesOf(after).bindingOf(value)
        : undefined;
    if (!binding || binding.uses.length > 0 || isExported(binding, after)) {
      return false;
    }
    return hadUse(value) && !(binding.isTopLevel && isNeededUnseen(binding.name, after, setting));
  };

  return patterns
    .filter(({ words }) => words.some((word) => dropped.has(word)))
    .flatMap(({ offset }) => keysOfModuleAt(offset, after))
    .filter(lostLastUse);
}

/** The name of a property, after one dot, does not count. */
function mentionCount(word: string, { text }: SourceFile): number {
  const mention = new RegExp(String.raw`(?<![^.]\.)${wordPattern(word).source}`, 'g');
  return text.match(mention)?.length ?? 0;
}

function keysOfModuleAt(offset: number, file: SourceFile): NodeOf<'Property'>[] {
  const pattern = file.nodeAt(offset);
  if (
    pattern.type !== 'ObjectPattern' ||
    pattern.start !== offset ||
    file.parent(pattern)?.type !== 'VariableDeclarator'
  ) {
    return [];
  }
  const keys = pattern.properties.filter((property) => property.type === 'Property');
  // With a rest element, removing a property would change what the rest holds.
  const hasRest = keys.length < pattern.properties.length;
  return hasRest ? [] : keys.filter((property) => exportNamedBy(property, file));
}
