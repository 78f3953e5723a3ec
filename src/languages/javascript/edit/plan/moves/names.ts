// What a file calls an export after `:becomes`, and the namespace that it reads it from.
import type { Setting } from '../../../../../core/edit/setting';
import { entryOf, lazy } from '../../../../../core/text/lazy';
import { changeCase } from '../../../../../core/text/packages';
import { contains } from '../../../../../core/text/range';
import { childAt, type Node } from '../../../../../core/tree/nodes';
import { SourceFile } from '../../../../../core/tree/source-file';
import { type ExistingImport, existingImports, type ExistingName } from '../../../imports/existing';
import { holderOf } from '../../../imports/moves/holders';
import { ownNameOf } from '../../../imports/moves/items';
import { isNeededUnseen } from '../../../imports/unused';
import { isSameModule } from '../../../modules/same-module';
import { isVariableName } from '../../../parse/variable-names';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { hasDirectEval, isInJsDocType } from '../../../scopes/unseen-uses';
import { isExported, undeclaredUsesOf } from '../../../scopes/uses';
import { isSpelledAsName } from '../../../syntax/categories';
import { nameOf, otherSideOfShorthand } from '../../../syntax/names';
import { FreshNamePicker } from '../fresh-names';
import type { Move } from './move';

export interface LocalName {
  /** Nothing, if the item has no name of its own, as in `{ a: [b] }`. */
  readonly local: string | undefined;
  /** The file imports the new export under that name already. */
  readonly isDuplicate: boolean;
  /** The uses that have to be renamed. */
  readonly uses: readonly Node[];
}

/** What a variable holds of a module: all of it, or its default export. */
export type Held = '*' | 'default';

export class MovedNames {
  private readonly picker: FreshNamePicker;
  private readonly namespaces = new Map<string, string>();
  private readonly existing = lazy(() => existingImports(this.file));

  /** An import that `isMoving` is about to give something else, so nothing may rely on it. */
  constructor(
    private readonly file: SourceFile,
    private readonly setting: Setting,
    private readonly isMoving: (item: Node) => boolean,
  ) {
    this.picker = new FreshNamePicker(file, setting);
  }

  /** An alias stays. Without one the new name is used, unless it is taken. */
  localFor(move: Move): LocalName {
    const { file } = this;
    const { node, name } = move;
    const ownName = ownNameOf(node);
    const unchanged = { local: ownName && nameOf(ownName), isDuplicate: false, uses: [] };
    const hasAlias = !ownName || !otherSideOfShorthand(ownName, file);
    const binding =
      hasAlias || node.type === 'ExportSpecifier' ? undefined : scopesOf(file).bindingOf(ownName);
    if (!binding || binding.name === name || !this.mayBeRenamed(binding, name)) {
      return unchanged;
    }

    const namesake = scopesOf(file).lookUp(name, node);
    const isDuplicate = namesake !== undefined && this.isNewExport(namesake, binding, move);
    const reaches = (use: Node): boolean => scopesOf(file).lookUp(name, use) === namesake;
    const isFree = isDuplicate || (!namesake && !this.isSeenIn(name, binding));
    if (!isFree || !binding.uses.every(reaches)) {
      return unchanged;
    }
    this.picker.take(name, binding.scope);
    return { local: name, isDuplicate, uses: binding.uses };
  }

  /** Its old name may be needed where no rename reaches, and a tag in lower case would be HTML. */
  private mayBeRenamed(binding: Binding, name: string): boolean {
    const { file } = this;
    const isTag = (use: Node): boolean => file.parent(use)?.type === 'JSXOpeningElement';
    const isUsedUnseen = binding.isTopLevel && isNeededUnseen(binding.name, file, this.setting);
    return (
      isVariableName(name) &&
      binding.declarations.length === 1 &&
      !isExported(binding, file) &&
      !isUsedUnseen &&
      !hasDirectEval(file) &&
      !(/^[a-z]/.test(name) && binding.uses.some(isTag))
    );
  }

  /** Whether a variable of that name beside the binding would take over something else. */
  private isSeenIn(name: string, { scope, isTopLevel }: Binding): boolean {
    return (
      this.picker.wasPicked(name, scope) ||
      undeclaredUsesOf(name, this.file).some((use) => contains(scope, use)) ||
      (isTopLevel && (this.picker.isMentionedOutside(name) || isInJsDocType(name, this.file)))
    );
  }

  /** Whether `namesake` is an import that can stand in for the one that moves. */
  private isNewExport(namesake: Binding, binding: Binding, move: Move): boolean {
    const { node, name, module = move.reached.module } = move;
    const isReassigned = binding.isReassigned || namesake.isReassigned;
    const isPlain = !isReassigned && childAt(node, 'value')?.type !== 'AssignmentPattern';
    const hasComments = this.file.commentsIn(this.file.parent(node) as Node).length > 0;
    return (
      isPlain &&
      !hasComments &&
      holderOf(node, this.file) !== undefined &&
      this.providers(module, name, node).some(
        ({ local }) => local === namesake.declarations[0]?.name,
      )
    );
  }

  /** The file's imports of an export, as a value, that are ready when `node` runs. */
  private providers(module: string, name: string, node: Node): ExistingName[] {
    const isReady = (existing: ExistingImport): boolean =>
      existing.node.type === 'ImportDeclaration' || existing.node.start <= node.start;
    return this.existing()
      .filter(
        (existing) => isReady(existing) && isSameModule(existing.module, module, this.file.path),
      )
      .flatMap(({ bindings }) => bindings)
      .filter(({ names, isType, item }) => names.includes(name) && !isType && !this.isMoving(item));
  }

  /** A variable that the file has, that `use` can see, and that holds `held` of the new module. */
  existingNamespace(
    use: Node,
    held: Held,
    { module = '', isRequired, name }: Move,
  ): string | undefined {
    const scopes = scopesOf(this.file);
    const fits = ({ local, names }: ExistingName): boolean => {
      const binding = scopes.bindingOf(local);
      // The default of a `require` is all of it, and that of an import is a member.
      const isRequire = names.includes('*') && names.includes('default');
      const isAlike = name !== 'default' || isRequire === isRequired;
      return (
        isAlike && binding?.isReassigned === false && scopes.lookUp(local.name, use) === binding
      );
    };
    return this.providers(module, held, use).find(fits)?.local.name;
  }

  /** A free name for a variable that holds `held` of the new module, beside `declared`. */
  newNamespace(declared: Node, held: Held, { module = '', reached }: Move): string {
    const [oldName = ''] = reached.names;
    const wanted = held === 'default' && isSpelledAsName(oldName) ? oldName : nameOfModule(module);
    const key = JSON.stringify([declared.start, module, wanted]);
    // A `var` is seen in all of its function.
    return entryOf(this.namespaces, key, () => this.picker.pick(wanted, declared, 'var'));
  }
}

/** `kit-nav` and `@scope/kit-nav.js` both give `kitNav`. */
function nameOfModule(module: string): string {
  const segments = module
    .replace(/\.[mc]?[jt]sx?$/, '')
    .replace(/\/index$/, '')
    .split(/[/:]/);
  const name = changeCase().camelCase(segments.at(-1) ?? '', {
    transform: changeCase().camelCaseTransformMerge,
  });
  return isSpelledAsName(name) ? name : 'imported';
}
