// The checks of meaning. To catch a new kind of fault, write a check and add it here.
import type { Finding } from '../../../../core/edit/verify/finding';
import type { EditToCheck } from '../../../../core/edit/verify/rules';
import { checkCallees } from './checks/callees';
import { checkComments } from './checks/comments';
import { checkConstants } from './checks/constants';
import { checkConstructors } from './checks/constructors';
import { checkDirectives } from './checks/directives';
import { checkDroppedParts } from './checks/dropped-parts';
import { checkEarlyUses } from './checks/early-uses';
import { checkEffects } from './checks/effects';
import { checkFileKind } from './checks/file-kind';
import { checkFunctionsInBlocks } from './checks/functions-in-blocks';
import { checkGuessedEncoding } from './checks/guessed-encoding';
import { checkJoinedVariables } from './checks/joined-variables';
import { checkJsxText } from './checks/jsx-text';
import { checkJumps } from './checks/jumps';
import { checkLifetimes } from './checks/lifetimes';
import { checkMergedDeclarations } from './checks/merged-declarations';
import { checkOtherScripts } from './checks/other-scripts';
import { checkOutsideUses } from './checks/outside-uses';
import { checkPatterns } from './checks/patterns';
import { checkPrototypeKeys } from './checks/prototype-keys';
import { checkRawStrings } from './checks/raw-strings';
import { checkReferents } from './checks/referents';
import { checkRepeatedKeys } from './checks/repeated-keys';
import { checkServerTags } from './checks/server-tags';
import { checkShadowedNames } from './checks/shadowed-names';
import { checkSplitVariables } from './checks/split-variables';
import { checkSpreadOrder } from './checks/spread-order';
import { checkTags } from './checks/tags';
import { checkUnseenUses } from './checks/unseen-uses';
import { Comparison } from './comparison';

export interface Check {
  readonly name: string;
  /**
   * A check of `carried code` compares a copy with its original. Code that one rule writes is an
   * original to the next rule, so such a check also runs from each later rule to the end. A check
   * of `the edit` runs once, on the first text and the last.
   */
  readonly about: 'carried code' | 'the edit';
  readonly run: (comparison: Comparison) => Finding[];
}

/** Where several refuse one match, the first gives the reason. */
export const CHECKS: readonly Check[] = [
  { name: 'server tags', about: 'the edit', run: checkServerTags },
  { name: 'tags', about: 'carried code', run: checkTags },
  { name: 'shadowed names', about: 'the edit', run: checkShadowedNames },
  { name: 'joined variables', about: 'carried code', run: checkJoinedVariables },
  { name: 'referents', about: 'carried code', run: checkReferents },
  { name: 'functions in blocks', about: 'carried code', run: checkFunctionsInBlocks },
  { name: 'split variables', about: 'carried code', run: checkSplitVariables },
  { name: 'constants', about: 'the edit', run: checkConstants },
  { name: 'early uses', about: 'the edit', run: checkEarlyUses },
  { name: 'constructors', about: 'the edit', run: checkConstructors },
  { name: 'merged declarations', about: 'the edit', run: checkMergedDeclarations },
  { name: 'lifetimes', about: 'carried code', run: checkLifetimes },
  { name: 'other scripts', about: 'the edit', run: checkOtherScripts },
  { name: 'outside uses', about: 'the edit', run: checkOutsideUses },
  { name: 'unseen uses', about: 'the edit', run: checkUnseenUses },
  { name: 'jumps', about: 'carried code', run: checkJumps },
  { name: 'directives', about: 'carried code', run: checkDirectives },
  { name: 'file kind', about: 'the edit', run: checkFileKind },
  { name: 'comments', about: 'carried code', run: checkComments },
  { name: 'JSX text', about: 'carried code', run: checkJsxText },
  { name: 'repeated keys', about: 'the edit', run: checkRepeatedKeys },
  { name: 'spread order', about: 'carried code', run: checkSpreadOrder },
  { name: 'patterns', about: 'carried code', run: checkPatterns },
  { name: 'raw strings', about: 'carried code', run: checkRawStrings },
  { name: 'callees', about: 'carried code', run: checkCallees },
  { name: 'prototype keys', about: 'carried code', run: checkPrototypeKeys },
  { name: 'effects', about: 'the edit', run: checkEffects },
  { name: 'dropped parts', about: 'the edit', run: checkDroppedParts },
  { name: 'guessed encoding', about: 'the edit', run: checkGuessedEncoding },
];

export function checkMeaning(edit: EditToCheck, which: 'all' | 'carried code'): Finding[] {
  const comparison = new Comparison(edit);
  const checks = CHECKS.filter(({ about }) => which === 'all' || about === which);
  return checks.flatMap(({ run }) => run(comparison));
}
