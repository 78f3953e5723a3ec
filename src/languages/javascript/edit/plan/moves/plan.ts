// `:becomes`: what each match of an `import+` has to change, by the way in which it reaches the
// export.
import { excerptOf } from '../../../../../core/edit/notices';
import type { Change, Refusals } from '../../../../../core/edit/plan/model';
import type { MoveRequest } from '../../../../../core/edit/plan/rules';
import type { Setting } from '../../../../../core/edit/setting';
import { reasonIfRefused } from '../../../../../core/template/values';
import { contains, rangeOf } from '../../../../../core/text/range';
import { listAt, type Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { holderOf, sourceOfLoad, stringInPlaceOf } from '../../../imports/moves/holders';
import { changesForm } from '../../../imports/moves/items';
import { namespaceModelOf } from '../../../imports/moves/namespaces';
import { isInMarkup } from '../../../markup/uses';
import { spelledNameIn } from '../../../modules/imported';
import { scopesOf } from '../../../scopes/scopes';
import { isExported } from '../../../scopes/uses';
import { type Access, memberOf } from '../../../syntax/accesses';
import { isSpecifier, isSpelledAsName } from '../../../syntax/categories';
import { withParentheses } from '../../../syntax/extents';
import { isIdentifier, isStatement } from '../../../syntax/kinds';
import { nameAlone } from '../../../syntax/names';
import { withoutCasts, writtenBy } from '../../../syntax/operands';
import { type Move, moveOf } from './move';
import { type Held, MovedNames } from './names';
import {
  hasRestBeside,
  obstacleOfType,
  obstacleToDestination,
  obstacleToItem,
  refusalOf,
} from './obstacles';
import { isTakenApart, withoutEmptiedModules } from './parts';
import { editMemberToName, editName, editSource, editText } from './texts';

export function planMoves(
  requests: readonly MoveRequest[],
  file: SourceFile,
  setting: Setting,
): Refusals {
  const matched = requests.flatMap((request) => moveOf(request, file) ?? []);
  const moves = withoutEmptiedModules(matched, file);
  const planner = new MovePlanner(moves, file, setting);
  const refused = new Map<Change, string>();
  for (const move of moves) {
    const reason = reasonIfRefused(() => planner.plan(move));
    if (reason !== undefined) {
      refused.set(move.change, reason);
    }
  }
  return refused;
}

class MovePlanner {
  private readonly names: MovedNames;
  private readonly byNode: ReadonlyMap<Node, Move>;
  private readonly wholeModuleMoves: readonly Move[];

  constructor(
    moves: readonly Move[],
    private readonly file: SourceFile,
    private readonly setting: Setting,
  ) {
    this.byNode = new Map(moves.map((move) => [move.node, move]));
    this.names = new MovedNames(file, setting, (item) => this.byNode.has(item));
    this.wholeModuleMoves = moves.filter(
      ({ name, reached }) => reached.names.includes(name) && (name === '*' || name === 'default'),
    );
  }

  plan(move: Move): void {
    const { node } = move;
    const obstacle =
      obstacleToDestination(move, this.file) ?? obstacleOfType(move, this.byNode, this.file);
    if (obstacle !== undefined) {
      throw refusalOf(move, obstacle, this.file);
    }
    if (isSpecifier(node) || node.type === 'Property') {
      this.planItem(move);
    } else if (node.type === 'TSImportType' && node.qualifier) {
      editSource(move, this.file);
      editName(move, spelledNameIn(node), this.file);
    } else {
      const member = memberOf(node);
      if (member) {
        this.planMember(move, member);
      } else {
        this.planWholeModule(move);
      }
    }
  }

  /** `require("m")`, `import("m")`, `export * from "m"` and their like. */
  private planWholeModule(move: Move): void {
    const { node, name, reached } = move;
    editSource(move, this.file);
    if (reached.names.includes(name)) {
      return;
    }
    if (isTakenApart(node, this.file)) {
      const obstacle = 'what is read from it may be an export of its own, or a part of the default';
      throw refusalOf(move, obstacle, this.file);
    }
    if (node.type !== 'CallExpression' || !isSpelledAsName(name)) {
      throw refusalOf(
        move,
        `this is a whole module, and cannot become its export \`${name}\``,
        this.file,
      );
    }
    editText(move, { start: node.end - 1, end: node.end }, `).${name}`);
  }

  private planItem(move: Move): void {
    const { file } = this;
    const { node, module, name, change } = move;
    const obstacle = obstacleToItem(move, file);
    if (obstacle !== undefined) {
      throw refusalOf(move, obstacle, file);
    }
    const namespace = module === undefined ? undefined : this.sourceOfItem(move);
    const { local, isDuplicate, uses } = this.names.localFor(move);
    for (const use of uses) {
      editText(move, nameAlone(use, file), local ?? '', use);
    }
    change.moves.push({
      kind: isDuplicate ? 'duplicate' : 'item',
      node,
      module,
      name,
      local,
      namespace,
    });
  }

  /** Sees to where an item gets its new module from. It gives the code that holds it, if any. */
  private sourceOfItem(move: Move): string | undefined {
    const { file } = this;
    const holder = holderOf(move.node, file);
    if (hasRestBeside(move.node, file) && !this.goesAlong(move.reached.source, move)) {
      throw refusalOf(move, 'the rest element beside it would change too', file);
    }
    if (holder?.source.type === 'Identifier') {
      const held = move.name === 'default' && move.isRequired ? 'default' : '*';
      return (
        this.ownRequireFor(holder.source, move) ?? this.namespaceFor(holder.source, held, move)
      );
    }
    if (holder) {
      return undefined;
    }
    // A pattern such as a parameter cannot be split, so all of it has to go to one module.
    const pattern = file.parent(move.node) as Node;
    const goesThere = (sibling: Node | null): boolean =>
      sibling !== null && this.byNode.get(sibling)?.module === move.module;
    const goesWhole =
      listAt(pattern, 'properties').every(goesThere) && this.hasOwnLoad(pattern, move);
    if (!goesWhole || move.isOnDefault || changesForm(move, file)) {
      throw refusalOf(move, 'this pattern cannot be split between two modules', file);
    }
    editSource(move, this.file);
    return undefined;
  }

  /**
   * Whether the module is loaded for this pattern or name alone, and not kept in another variable.
   */
  private hasOwnLoad(pattern: Node, { reached }: Move): boolean {
    const { file } = this;
    const receiver = file.ancestor(pattern, (above) => contains(above, reached.source));
    return receiver !== undefined && !isStatement(receiver) && receiver !== file.program;
  }

  private planMember(move: Move, { object, property }: Access): void {
    const { file } = this;
    const { node, module, name } = move;
    const owner = withoutCasts(object);
    const held = this.heldFor(owner, move);
    const isWhole = name === held;
    if (module !== undefined && writtenBy(file.parent(node) ?? node) === node) {
      throw refusalOf(move, 'it is assigned to here', file);
    }

    let namespace: string | undefined;
    if (module !== undefined && isIdentifier(owner)) {
      namespace = this.namespaceFor(owner, held, move);
    } else if (module !== undefined && sourceOfLoad(owner, file)) {
      editSource(move, this.file);
    } else if (module !== undefined) {
      throw refusalOf(move, 'it is not read from a namespace or a `require` of its own', file);
    }

    if (isWhole && isIdentifier(owner)) {
      editMemberToName(move, namespace ?? owner.name, file);
    } else if (isWhole) {
      editText(move, { start: withParentheses(object, file).end, end: node.end }, '');
    } else {
      if (namespace !== undefined) {
        editText(move, owner, namespace, owner);
      }
      editName(move, property, this.file);
    }
    this.warnOfMarkup(move);
  }

  /** `kit.Box` that becomes a default export reads best as a variable of its own. */
  private heldFor(owner: Node, move: Move): Held {
    const declaration = isIdentifier(owner)
      ? scopesOf(this.file).bindingOf(owner)?.declarations[0]
      : undefined;
    const isImported =
      declaration !== undefined && isSpecifier(this.file.parent(declaration.name) as Node);
    const getsImport =
      isImported && move.module !== undefined && !this.goesAlong(move.reached.source, move);
    return move.name === 'default' && (move.isRequired || getsImport) ? 'default' : '*';
  }

  private warnOfMarkup({ node, change }: Move): void {
    const written = this.file.slice(node);
    if (isInMarkup(written, this.setting.host?.markup() ?? '')) {
      const message = `the markup uses \`${written}\` too, and is not changed.`;
      change.warnings.push({ ...rangeOf(node), message });
    }
  }

  /** `const { Box } = kit` becomes `const Box = require("kit/box")`, which needs no namespace. */
  private ownRequireFor(namespace: Node, move: Move): string | undefined {
    const { file } = this;
    const { name, module, isRequired, reached } = move;
    const scopes = scopesOf(file);
    const isWholeRequire = name === 'default' && isRequired && !scopes.lookUp('require', namespace);
    const declared = scopes.bindingOf(namespace)?.declarations[0]?.name;
    const isPlainlyLoaded =
      declared !== undefined && namespaceModelOf(declared, file) !== undefined;
    if (!isWholeRequire || !isPlainlyLoaded || module === undefined) {
      return undefined;
    }
    return `require(${stringInPlaceOf(reached.source, module, file).text})`;
  }

  /** The variable that holds the new module. Nothing, if this one is going to. */
  private namespaceFor(use: Node, held: Held, move: Move): string | undefined {
    const { file } = this;
    if (this.goesAlong(move.reached.source, move)) {
      return undefined;
    }
    const existing = this.names.existingNamespace(use, held, move);
    if (existing !== undefined) {
      return existing;
    }
    const binding = scopesOf(file).bindingOf(use);
    const declared = binding?.declarations[0]?.name;
    if (declared && namespaceModelOf(declared, file)) {
      const local = this.names.newNamespace(declared, held, move);
      move.change.moves.push({
        kind: 'namespace',
        node: declared,
        module: move.module,
        name: held,
        local,
      });
      return local;
    }
    const movesToo = (other: Node): boolean =>
      this.byNode.get(file.parent(other) as Node)?.module === move.module;
    const isOnlyForThese = binding?.uses.every(movesToo) === true && !isExported(binding, file);
    if (!declared || !isOnlyForThese || move.isOnDefault || !this.hasOwnLoad(declared, move)) {
      throw refusalOf(
        move,
        `no second namespace can be declared beside ${excerptOf(use, file)}`,
        file,
      );
    }
    editSource(move, this.file);
    return undefined;
  }

  /** Whether another match takes the whole module that this source names to the same place. */
  private goesAlong(source: Node, move: Move): boolean {
    return this.wholeModuleMoves.some(
      (other) => other.reached.source === source && other.module === move.module,
    );
  }
}
