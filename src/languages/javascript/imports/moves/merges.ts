// A name that moves joins an import of its new module, if the file has one that can take it.
import type { ImportMove, WantedImport } from '../../../../core/edit/plan/imports';
import type { Edit } from '../../../../core/text/edits';
import { lazy } from '../../../../core/text/lazy';
import { contains } from '../../../../core/text/range';
import { childAt, field, listAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isSameModule } from '../../modules/same-module';
import { type ExistingImport, existingImports, importsTypes } from '../existing';
import { mergeInto } from '../merge';
import { isNamedImport } from '../spelling';
import type { Holder } from './holders';

export class Merges {
  private readonly byHost = new Map<
    Node,
    { host: ExistingImport; names: [WantedImport, ...WantedImport[]] }
  >();
  private readonly existing = lazy(() => existingImports(this.file));

  /** `changing` are the owners of lists that lose or rename a name, and so take none. */
  constructor(
    private readonly file: SourceFile,
    private readonly changing: ReadonlySet<Node | undefined>,
  ) {}

  /** Gives whether the name has found a place. */
  takes({ node, module, name, local }: ImportMove, holder: Holder): boolean {
    const { file } = this;
    const { unit, source } = holder;
    const hasDefaultValue = childAt(node, 'value')?.type === 'AssignmentPattern';
    const hasAttributes = listAt(unit, 'attributes').length > 0;
    if (
      module === undefined ||
      local === undefined ||
      hasDefaultValue ||
      hasAttributes ||
      file.commentsIn(unit).length > 0
    ) {
      return false;
    }
    const isType = importsTypes(unit) || importsTypes(node);
    const wanted: WantedImport = { module, base: '', name, local, isType, attributes: '' };
    const own = this.existing().find(
      (each) => contains(each.node, source) && each.bindings.some(({ item }) => item === node),
    );
    const host =
      own && isNamedImport(wanted)
        ? this.existing().find((other) => this.isHostFor(own, other, wanted))
        : undefined;
    if (!host) {
      return false;
    }
    const earlier = this.byHost.get(host.node)?.names;
    this.byHost.set(host.node, { host, names: earlier ? [...earlier, wanted] : [wanted] });
    return true;
  }

  edits(): Edit[] {
    return [...this.byHost.values()].flatMap(
      ({ host, names }) => mergeInto(host, names, this.file) ?? [],
    );
  }

  private isHostFor(own: ExistingImport, other: ExistingImport, wanted: WantedImport): boolean {
    const { file } = this;
    const isImport = own.node.type === 'ImportDeclaration';
    // A `require` is not hoisted, and a `const` cannot take the name of a `let`.
    const isAsEarly =
      other.node.start < own.node.start &&
      field(other.statement, 'kind') === field(own.statement, 'kind');
    return (
      other.node.type === own.node.type &&
      (isImport ? field(other.node, 'importKind') !== 'typeof' : isAsEarly) &&
      !this.changing.has(childAt(other.node, 'id') ?? other.node) &&
      isSameModule(other.module, wanted.module, file.path) &&
      mergeInto(other, [wanted], file) !== undefined
    );
  }
}
