// A standard global or an added import that a template uses is not shadowed where the template
// lands.
import type { Target } from '../../../../../core/edit/plan/model';
import { type Finding, refusal } from '../../../../../core/edit/verify/finding';
import { authorFor } from '../../../../../core/edit/verify/revision';
import { entryOf } from '../../../../../core/text/lazy';
import { field, type Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { isWantedImport } from '../../../imports/plan';
import { importedBy } from '../../../modules/imported';
import { type Binding, type Declaration, scopesOf } from '../../../scopes/scopes';
import { variableNodeAt } from '../../../scopes/uses';
import { standardGlobals } from '../../../scopes/standard-globals';
import { nameAlone, nameOf } from '../../../syntax/names';
import type { Comparison } from '../comparison';

export function checkShadowedNames(comparison: Comparison): Finding[] {
  const { after, pairing } = comparison;
  const names = namesAtRisk(comparison);
  if (names.size === 0) {
    return [];
  }
  const findings: Finding[] = [];
  for (const [use, binding] of scopesOf(after).allUses()) {
    const name = nameOf(use) ?? '';
    const passage = names.has(name) ? pairing.templatePassageAt(use.start) : undefined;
    const target =
      passage?.target ?? (names.has(name) ? fillerOfImportedName(use, comparison) : undefined);
    if (!target || !isGuarded(name, target) || isNodeProcess(use, after)) {
      continue;
    }
    // The template's author did not write an alias, so even the template's own declarations shadow
    // one.
    const shadow = binding
      ? describeShadow(binding, target, passage?.isAlias === true, comparison)
      : describeShadowInOtherScript(name, target, comparison);
    if (shadow !== undefined) {
      const message =
        `the template uses \`${name}\`, which is shadowed here by ${shadow}. ` +
        'Rename that, or pass --allow-shadowed.';
      findings.push(refusal(authorFor(target), comparison.oldRangeOf(use), message));
    }
  }
  return findings;
}

/**
 * The target whose hole wrote this use of an import that has a hole too, as `$n` does for `$<n>`.
 */
function fillerOfImportedName(use: Node, comparison: Comparison): Target | undefined {
  const { before, pairing } = comparison;
  const target = pairing.authorOf(use.start)?.target;
  if (!target || !filledNamesOf(target).includes(nameOf(use))) {
    return undefined;
  }
  const oldOffset = pairing.oldOffsetOf(use.start);
  const wasVariable =
    oldOffset !== undefined && scopesOf(before).isUse(variableNodeAt(oldOffset, before));
  return wasVariable ? undefined : target;
}

function filledNamesOf({ change }: Target): (string | undefined)[] {
  return change.terms.imports.wanted
    .filter(({ needsOwnName }) => needsOwnName)
    .map(({ local }) => local);
}

/** Whether the template means a global or an import by the name, and must not get another. */
function isGuarded(name: string, { change: { terms }, template }: Target): boolean {
  if (terms.allowShadowed) {
    return false;
  }
  // `process` is an everyday word, but `process.env` is Node's.
  const meansNode = name === 'process' && /\bprocess\??\./.test(template);
  return terms.imports.names.has(name) || meansNode || standardGlobals().has(name);
}

/**
 * The guarded names of the templates that anything may declare. Most files never mention one, and
 * need no scopes.
 */
function namesAtRisk({ targets, setting }: Comparison): Set<string> {
  const atRisk = new Set<string>();
  const mentioned = new Map<SourceFile, Map<string, boolean>>();
  for (const { target, file } of targets()) {
    const known = entryOf(mentioned, file, () => new Map<string, boolean>());
    const isMentioned = (name: string): boolean =>
      entryOf(known, name, () =>
        [file.text, setting.host?.markup() ?? ''].some((text) => mayMention(text, name)),
      );
    for (const name of [...target.names, ...filledNamesOf(target)]) {
      if (name !== undefined && isMentioned(name) && isGuarded(name, target)) {
        atRisk.add(name);
      }
    }
  }
  return atRisk;
}

/** A name may also be spelled with an escape, as `\u0061` is `a`. */
function mayMention(text: string, name: string): boolean {
  return text.includes(name) || text.includes('\\u');
}

function isNodeProcess(use: Node, file: SourceFile): boolean {
  const module = nameOf(use) === 'process' ? importedBy(use, file)?.module : undefined;
  return module === 'process' || module === 'node:process';
}

function describeShadow(
  binding: Binding,
  target: Target,
  isAlias: boolean,
  comparison: Comparison,
): string | undefined {
  const { after, pairing } = comparison;
  const isHarmless = ({ name, node }: Declaration): boolean => {
    const isAmbient =
      field(node, 'declare') === true || field(after.parent(node) ?? node, 'declare') === true;
    const isTemplatesOwn =
      !isAlias && pairing.templatePassageAt(nameAlone(name, after).start)?.target === target;
    return isAmbient || isTemplatesOwn || isWantedImport(target.change.terms.imports, name, after);
  };
  const shadow = binding.declarations.find((declaration) => !isHarmless(declaration));
  if (!shadow) {
    return undefined;
  }
  const oldOffset = pairing.oldOffsetOf(nameAlone(shadow.name, after).start);
  return oldOffset === undefined
    ? 'a declaration that another edit adds'
    : `the declaration at ${comparison.describePlace(oldOffset)}`;
}

function describeShadowInOtherScript(
  name: string,
  target: Target,
  { setting }: Comparison,
): string | undefined {
  const { imports } = target.change.terms;
  const shadows = (script: SourceFile): boolean => {
    const declarations = scopesOf(script).lookUp(name, script.program)?.declarations ?? [];
    return declarations.some((declaration) => !isWantedImport(imports, declaration.name, script));
  };
  return setting.host?.scriptsOfComponent().some(shadows)
    ? "a declaration in the component's other script"
    : undefined;
}
