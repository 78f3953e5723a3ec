// Adds the imports that an edit needs, and removes those whose last use it took.
import type { FollowedImports } from '../../../edit/language';
import { bareTarget } from '../../../edit/plan/bare-target';
import type { Change, Slot } from '../../../edit/plan/model';
import { render } from '../../../edit/render/render';
import { type Revision, splicedRevision, spliceOf } from '../../../edit/verify/revision';
import type { RulesForVerifying } from '../../../edit/verify/rules';
import { applyEdits, byOrderOfEdits, type Edit, rangesAfter } from '../../../text/edits';
import { entryOf } from '../../../text/lazy';
import { bySourceOrder, contains, firstIndex, rangeOf } from '../../../text/range';
import type { Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import type { ImportedItem } from '../../syntax/grammar';
import { importedPathOf, type Mention, settersOf, type Variable } from '../../syntax/scopes';
import { type ImportToAdd, importToAdd } from '../../syntax/wanted-imports';
import { slotToDelete } from '../plan/placing';
import type { EditGrammar } from '../rules';
import { editsToImport } from './add';
import { allImportsOf, namesForImport } from './existing';

interface Demand {
  readonly imports: Map<string, ImportToAdd>;
  readonly changes: Change[];
  firstUse: number;
  /** An import that starts here or later would come too late for one of the edits. */
  limit: number;
}

export class ImportFollower {
  private readonly file: SourceFile;

  constructor(
    private readonly editing: EditGrammar,
    private readonly rules: RulesForVerifying,
    private readonly rewritten: Revision,
    private readonly changes: readonly Change[],
  ) {
    this.file = rewritten.after;
  }

  follow(): FollowedImports {
    const { editing, file } = this;
    const edits: Edit[] = [];
    const unused = new Set(this.unusedImports());
    for (const [home, { imports, changes, firstUse, limit }] of this.demandsByHome()) {
      const missing = [...imports.values()].filter((wanted) => !this.has(wanted, home, limit));
      for (const { declaration, text } of missing) {
        const inTheWay = declaration ? this.importsInTheWayOf(declaration, home) : [];
        if (!inTheWay) {
          const reason = `\`${text}\` cannot be added, since the file has another \`${declaration?.name ?? ''}\`. Import it under another name, or edit this file by hand.`;
          return { refused: new Map(changes.map((change) => [change, reason])) };
        }
        inTheWay.forEach((item) => unused.add(item));
      }
      edits.push(
        ...(missing.length > 0 ? editsToImport(editing, missing, home, firstUse, file) : []),
      );
    }

    const added = this.revise(file, edits.sort(byOrderOfEdits));
    const [withAdded] = added ?? [];
    const moved = [...unused].map((start) => withAdded?.copiesOf(start)[0] ?? start);
    const current = withAdded?.after ?? file;
    const removed = added && this.revise(current, this.editsToRemove(new Set(moved), current));
    if (!added || !removed) {
      const reason = 'the imports cannot be put right after this edit. Edit this file by hand.';
      return { refused: new Map(this.changes.map((change) => [change, reason])) };
    }
    return { revisions: [...added, ...removed] };
  }

  /** Nothing, if the result does not parse. */
  private revise(file: SourceFile, edits: readonly Edit[]): Revision[] | undefined {
    if (edits.length === 0) {
      return [];
    }
    const { file: after, faults } = this.rules.verify.reparse(applyEdits(file.text, edits), file);
    return after && faults.length === 0
      ? [splicedRevision(file, after, edits.map(spliceOf), this.changes)]
      : undefined;
  }

  private has(wanted: ImportToAdd, home: Node, limit: number): boolean {
    const names = namesForImport(this.editing, wanted, home, this.file, limit);
    return names.includes('*') || names.includes(wanted.declaration?.name ?? '*');
  }

  private demandsByHome(): Map<Node, Demand> {
    const { editing, file, rewritten } = this;
    const demands = new Map<Node, Demand>();
    const written = rangesAfter(rewritten.edits);
    for (const change of this.changes.filter(({ terms }) => terms.imports.wanted.length > 0)) {
      const { start } = change.targets[0] ?? change.match.node;
      const editIndex = firstIndex(rewritten.edits, ({ end }) => end >= start);
      const at = rewritten.copiesOf(start)[0] ?? written[editIndex]?.start ?? 0;
      const home = editing.importing.homeOf(file.nodeAt(at), file);
      const demand = entryOf(demands, home, (): Demand => ({
        imports: new Map(),
        changes: [],
        firstUse: at,
        limit: Infinity,
      }));
      demand.changes.push(change);
      demand.firstUse = Math.min(demand.firstUse, at);
      const node = file.nodeAt(at);
      const isImport = ({ type }: Node): boolean =>
        editing.grammar.imports.statementTypes.includes(type);
      if (
        editing.importing.runsAtOnce(node, file) &&
        ![node, ...file.ancestors(node, isImport)].some(isImport)
      ) {
        demand.limit = Math.min(demand.limit, at);
      }
      for (const { module: text } of change.terms.imports.wanted) {
        entryOf(demand.imports, text, () => importToAdd(editing.grammar, text));
      }
    }
    return demands;
  }

  private isCarried({ node }: Mention): boolean {
    return this.rewritten.oldOffsetOf(node.start) !== undefined;
  }

  /** The imports that declare a variable, if nothing else does, and they had a use before. */
  private importsOf(variable: Variable): ImportedItem[] | undefined {
    const {
      editing: { grammar },
      file,
      rewritten,
    } = this;
    const setters = settersOf(variable);
    const oldStart = setters[0] && rewritten.oldOffsetOf(setters[0].node.start);
    if (oldStart === undefined || setters.some(({ importedPath }) => !importedPath)) {
      return undefined;
    }
    const old = grammar.scopesOf(rewritten.before).mentionAt(oldStart)?.variable;
    const wasUsed = old?.mentions.some(({ role }) => role === 'reads');
    const isOwn = ({ local }: ImportedItem): boolean => setters.some(({ node }) => node === local);
    return wasUsed ? allImportsOf(grammar, file).filter(isOwn) : undefined;
  }

  private get keepsUnused(): boolean {
    return this.changes.some(({ terms }) => terms.imports.keepsUnused);
  }

  /** Where each import starts that has lost its last use. */
  private unusedImports(): number[] {
    const { editing, file } = this;
    const wanted = new Set(this.changes.flatMap(({ terms }) => [...terms.imports.names]));
    const imported = this.keepsUnused
      ? []
      : editing.grammar
          .scopesOf(file)
          .mentions.filter(({ importedPath, name }) => importedPath && !wanted.has(name));
    const variables = new Set(imported.flatMap(({ variable }) => variable ?? []));
    const idle = [...variables].filter(({ mentions }) =>
      mentions.every(({ role }) => role === 'declares'),
    );
    const items = idle.flatMap((variable) => this.importsOf(variable) ?? []);
    return items
      .filter((item) => editing.importing.mayRemove(item, file, false))
      .map(({ item }) => item.start);
  }

  /**
   * A new import may take over the name of an old one that only the template still uses. This gives
   * where those start. Nothing, if the name cannot be had.
   */
  private importsInTheWayOf({ name, importedPath }: Mention, home: Node): number[] | undefined {
    const { editing, file } = this;
    const variable = editing.grammar.scopesOf(file).lookUp(name, home);
    if (
      variable?.scope !== home ||
      name === '_' ||
      importedPathOf(variable)?.join() === importedPath?.join()
    ) {
      return [];
    }
    const isStillUsed = variable.mentions.some(
      (mention) => mention.role === 'reads' && this.isCarried(mention),
    );
    const items = isStillUsed || this.keepsUnused ? undefined : this.importsOf(variable);
    return items?.every((item) => editing.importing.mayRemove(item, file, true))
      ? items.map(({ item }) => item.start)
      : undefined;
  }

  /** `starts` are those of the items that go. They are cut as any deleted item of a list is. */
  private editsToRemove(starts: ReadonlySet<number>, file: SourceFile): readonly Edit[] {
    const {
      editing,
      changes: [change],
    } = this;
    const gone =
      starts.size > 0
        ? allImportsOf(editing.grammar, file).filter(({ item }) => starts.has(item.start))
        : [];
    if (!change || gone.length === 0) {
      return [];
    }
    const slots = [...new Set(gone.map(({ statement }) => statement))].flatMap(
      (statement): Slot[] => {
        const items = editing.grammar.imports.itemsOf(statement);
        const kept = items.filter(({ item }) => !starts.has(item.start));
        const simpler = kept.length > 0 ? editing.importing.simplified?.(kept, file) : undefined;
        if (simpler) {
          return [
            {
              ...rangeOf(simpler),
              node: { type: 'Text', ...rangeOf(simpler) },
              fill: simpler.text,
            },
          ];
        }
        const isEmptied = (node: Node): boolean =>
          contains(statement, node) &&
          node !== file.program &&
          !kept.some(({ item }) => contains(node, item));
        const outermostEmptied = ({ item }: ImportedItem): Node =>
          [item, ...file.ancestors(item, isEmptied)].findLast(
            (node) => node === statement || file.ancestor(node, (above) => above === statement),
          ) ?? item;
        const nodes = new Set(items.filter((item) => !kept.includes(item)).map(outermostEmptied));
        return [...nodes].map((node) => slotToDelete(editing, node, file));
      },
    );
    return render(
      this.rules,
      file,
      slots.map((slot) => bareTarget('deletion', slot, change)).sort(bySourceOrder),
    ).edits;
  }
}
