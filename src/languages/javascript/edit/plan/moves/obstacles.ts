// Why an export cannot be moved from where a file reaches it.
import { excerptOf } from '../../../../../core/edit/notices';

import { Refusal } from '../../../../../core/template/values';
import { childAt, field, listAt, type Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { holderOf } from '../../../imports/moves/holders';
import { changesForm } from '../../../imports/moves/items';
import { exportReachedBy } from '../../../modules/imported';
import { isOwnModule } from '../../../modules/same-module';
import { isSpread, isStatement } from '../../../syntax/kinds';
import { nameOf } from '../../../syntax/names';
import { someNode } from '../../../syntax/walk';
import type { Move } from './move';

export function refusalOf({ node }: Move, obstacle: string, file: SourceFile): Refusal {
  return new Refusal(
    `${excerptOf(node, file)} cannot be moved, since ${obstacle}. Edit this place by hand.`,
  );
}

export function obstacleToDestination(move: Move, file: SourceFile): string | undefined {
  const { module, name, change } = move;
  if (module === '' || name === '') {
    return 'a hole of :becomes gives nothing here';
  }
  if (module !== undefined && isOwnModule(module, file)) {
    return 'the file would import itself';
  }
  // `(import+ "kit" $n)` with `(:becomes "kit/$n" "default")` is about each export by itself.
  const captures = (word: string): boolean =>
    [...change.match.captures.values()].some(
      (value) => value.kind === 'node' && nameOf(value.node) === word,
    );
  const isPathOfDefault =
    captures('default') && /default/i.test(module ?? '') && !/default/i.test(move.reached.module);
  const losesWhole = captures('*') && name !== '*';
  return isPathOfDefault || losesWhole ? 'the module is used as a whole here' : undefined;
}

/** In `require("kit") as typeof import("kit")`, the type would stay behind. */
export function obstacleOfType(
  { module, reached }: Move,
  moves: ReadonlyMap<Node, Move>,
  file: SourceFile,
): string | undefined {
  const declarator = file.ancestor(
    reached.source,
    (above) => above.type === 'VariableDeclarator' || isStatement(above),
  );
  const staysBehind = (node: Node): boolean =>
    node.type === 'TSImportType' &&
    !node.qualifier &&
    !moves.has(node) &&
    exportReachedBy(node, file)?.module === reached.module;
  const hasOldType =
    module !== undefined &&
    declarator?.type === 'VariableDeclarator' &&
    someNode(declarator, staysBehind);
  return hasOldType ? 'it is given the type of the old module' : undefined;
}

/** For a specifier, or a property of a pattern. */
export function obstacleToItem(move: Move, file: SourceFile): string | undefined {
  const { node, name } = move;
  const owner = file.parent(node) as Node;
  if (name === '*' && (node.type === 'ExportSpecifier' || node.type === 'Property')) {
    return 'one name cannot become a whole module here';
  }
  if (!changesForm(move, file)) {
    return undefined;
  }
  const isTypeof = [node, owner].some((each) => field(each, 'importKind') === 'typeof');
  const hasDefaultValue = childAt(node, 'value')?.type === 'AssignmentPattern';
  const mustStayInPattern =
    node.type === 'Property' && (!holderOf(node, file) || hasRestBeside(node, file));
  return isTypeof || hasDefaultValue || mustStayInPattern
    ? `it cannot be written as \`${name}\` in this form`
    : undefined;
}

export function hasRestBeside(property: Node, file: SourceFile): boolean {
  const siblings = listAt(file.parent(property) as Node, 'properties');
  return siblings.some((sibling) => sibling !== null && isSpread(sibling));
}
