// A name stays declared while a Svelte `$store`, the compiled JSX or a JSDoc type needs it.
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import { isSvelteStore } from '../../../markup/uses';
import { isInJsDocType, isJsxFactory } from '../../../scopes/unseen-uses';
import { standardGlobals } from '../../../scopes/standard-globals';
import { undeclaredUsesOf } from '../../../scopes/uses';
import type { Comparison } from '../comparison';
import { type LostName, lostNames } from '../variables/top-level';

export function checkUnseenUses(comparison: Comparison): Finding[] {
  const lost = comparison.variables() ? lostNames(comparison) : [];
  return lost.flatMap((each) => findingFor(each, comparison) ?? []);
}

function findingFor(
  { name, declaration, author }: LostName,
  { after, setting }: Comparison,
): Finding | undefined {
  if (isSvelteStore(name, after) && undeclaredUsesOf(`$${name}`, after).length > 0) {
    const message =
      `\`$${name}\` would be left without the store \`${name}\`. ` +
      'Change its uses too, or edit this place by hand.';
    return refusal(author, declaration, message);
  }
  // Most projects compile JSX without `React`, and deleting that import is the usual way to start.
  if (name !== 'React' && isJsxFactory(name, after, setting.jsxFactories)) {
    const message = `\`${name}\` is no longer declared, and the file's JSX is compiled to it.`;
    return warning(author, declaration, message);
  }
  if (isInJsDocType(name, after) && !standardGlobals().has(name)) {
    const message = `\`${name}\` is no longer declared, and a JSDoc type mentions it.`;
    return warning(author, declaration, message);
  }
  return undefined;
}
