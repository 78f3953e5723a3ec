// A top-level variable that changes its kind can still be used as the markup and the other scripts
// use it.
import { type Finding, refusal, warning } from '../../../../../core/edit/verify/finding';
import { oncePer } from '../../../../../core/text/lazy';
import { childAt, type Node, type NodeType } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { componentKindOf, isAssignedInMarkup } from '../../../markup/uses';
import { moduleKindOf } from '../../../modules/module-kind';
import type { Binding, Declaration } from '../../../scopes/scopes';
import { namesReadFromWindow } from '../../../scopes/unseen-uses';
import { undeclaredUsesOf } from '../../../scopes/uses';
import { boundNames } from '../../../syntax/declared-names';
import { exportOf } from '../../../syntax/extents';
import { withoutCasts, writtenBy } from '../../../syntax/operands';
import type { Comparison } from '../comparison';
import { isLexical, statementOf, valueDeclarationOf } from '../variables/declarations';
import { misuseOf } from '../variables/misuses';
import { topLevelNamesOf } from '../variables/top-level';

const ADVICE = 'Narrow the query, or edit this place by hand.';

/** The values that Vue's compiler cannot tell from a ref. */
const MAY_BE_REF: ReadonlySet<NodeType> = new Set([
  'AwaitExpression',
  'CallExpression',
  'ConditionalExpression',
  'Identifier',
  'LogicalExpression',
  'MemberExpression',
]);

export function checkOutsideUses(comparison: Comparison): Finding[] {
  const bindings = comparison.variables() ? [...topLevelNamesOf(comparison.after).values()] : [];
  return bindings.flatMap((binding) => findingFor(binding, comparison) ?? []);
}

function findingFor(binding: Binding, comparison: Comparison): Finding | undefined {
  const { before, after } = comparison;
  const { name } = binding;
  const old = topLevelNamesOf(before).get(name);
  const oldDeclaration = old && valueDeclarationOf(old, before);
  const declaration = valueDeclarationOf(binding, after);
  if (!old || !oldDeclaration || !declaration) {
    return undefined;
  }
  const value = valueOf(declaration);
  const author = comparison.blame(statementOf(declaration, after), value);
  if (!author) {
    return undefined;
  }

  const subject = oldDeclaration.name;
  const becomesConstant = declaration.kind === 'const' && oldDeclaration.kind !== 'const';
  const writer = becomesConstant ? outsideWriterOf(name, declaration, comparison) : undefined;
  if (writer) {
    const message = `\`${name}\` would be a constant, and ${writer} assigns to it. ${ADVICE}`;
    return refusal(author, subject, message);
  }
  const problem = newMisuseOutside(name, valueOf(oldDeclaration), value, comparison);
  if (problem) {
    const message = `in another script of this file, \`${name}\` ${problem}. ${ADVICE}`;
    return refusal(author, subject, message);
  }
  const leavesWindow = isLexical(binding, after) && !isLexical(old, before);
  if (leavesWindow && namesUsedAsProperties(comparison).has(name)) {
    const change = `\`${name}\` is no longer a property of \`window\``;
    return warning(author, subject, `${change}, and the file uses it as one.`);
  }
  return undefined;
}

function valueOf({ node }: Declaration): Node {
  return withoutCasts(childAt(node, 'init') ?? node);
}

/** A use by another script that suited the variable's old value and not its new one, in words. */
function newMisuseOutside(
  name: string,
  oldValue: Node,
  value: Node,
  { before, after, setting }: Comparison,
): string | undefined {
  for (const script of setting.host?.editedNeighbours() ?? []) {
    for (const use of undeclaredUsesOf(name, script)) {
      const wasRight = misuseOf(use, script, oldValue, before) === undefined;
      const problem = wasRight ? misuseOf(use, script, value, after) : undefined;
      if (problem) {
        return problem;
      }
    }
  }
  return undefined;
}

/** What assigns to a variable from outside its script, in words. */
function outsideWriterOf(
  name: string,
  declaration: Declaration,
  { after, setting }: Comparison,
): string | undefined {
  const { host } = setting;
  if (!host) {
    return undefined;
  }
  const kind = componentKindOf(after);
  const isExported = exportOf(statementOf(declaration, after), after) !== undefined;
  if (kind === 'svelte' && isExported) {
    return "the component's parent";
  }
  const assignsToIt = (script: SourceFile): boolean =>
    undeclaredUsesOf(name, script).some((use) => isAssigned(use, script));
  if (host.editedNeighbours().some(assignsToIt)) {
    return 'another script of this file';
  }
  if (kind === 'vue') {
    // Only the variables of a `<script setup>` are seen by the markup.
    const seesVariable = /<script\b[^>]*\ssetup\b/.test(host.bareMarkup());
    // Where a constant may hold a ref, Vue compiles `count++` in the markup to `count.value++`.
    if (!seesVariable || MAY_BE_REF.has(valueOf(declaration).type)) {
      return undefined;
    }
  }
  return isAssignedInMarkup(name, host.bareMarkup(), kind) ? 'the markup' : undefined;
}

function isAssigned(use: Node, file: SourceFile): boolean {
  const assigns = (above: Node): boolean => {
    const written = writtenBy(above);
    return written !== undefined && boundNames(withoutCasts(written)).includes(use);
  };
  return file.ancestor(use, assigns) !== undefined;
}

/** Only in a classic script is a top-level `var` or function a property of `window`. */
const namesUsedAsProperties = oncePer(({ after, setting }: Comparison): ReadonlySet<string> => {
  const names = namesReadFromWindow(after.text + (setting.host?.markup() ?? ''));
  return names.size > 0 && moduleKindOf(after).system === 'classic' ? names : new Set();
});
