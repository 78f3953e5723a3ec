// `kit.Tabs` becomes `kitNav.Tabs`, and `kitNav` is declared as `kit` is, right after it.
import type { ImportMove, ImportPlan } from '../../../../core/edit/plan/imports';
import type { Setting } from '../../../../core/edit/setting';
import type { Edit } from '../../../../core/text/edits';
import { entryOf } from '../../../../core/text/lazy';
import { rangeOf } from '../../../../core/text/range';
import { childAt, type Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { scopesOf } from '../../scopes/scopes';
import { isSpecifier } from '../../syntax/categories';
import { exportOf, statementRange } from '../../syntax/extents';
import { ImportEditor } from '../editor';
import { importsTypes } from '../existing';
import { statementsFor } from '../spelling';
import { isNeededUnseen } from '../unused';
import {
  copyOf,
  insertAfterUnit,
  sourceOfLoad,
  stringInPlaceOf,
  styleOfImport,
  unitOf,
} from './holders';

export function addNamespaces(
  moves: readonly ImportMove[],
  plan: ImportPlan,
  editor: ImportEditor,
  setting: Setting,
): void {
  const { file } = editor;
  // Each member that moves asks for its namespace.
  const distinct = new Map(moves.map((move) => [`${move.node.start} ${move.local ?? ''}`, move]));
  const byName = new Map<Node, ImportMove[]>();
  for (const move of distinct.values()) {
    const name = editor.current(move.node);
    if (name) {
      entryOf(byName, name, () => []).push(move);
    } else {
      editor.fail('a namespace is moved, and so are some of its members. Move them in two rules.');
    }
  }

  const edits = [...byName].flatMap(([name, own]): Edit[] => {
    const model = namespaceModelOf(name, file);
    if (!model) {
      return [];
    }
    const texts = own.map((move) => declarationLike(model, name, move, file));
    // An import statement that is left unused goes later, with all the others.
    const givesWay =
      model.unit.type !== 'ImportDeclaration' && !plan.keepsUnused && isUnused(name, file, setting);
    const inPlace = givesWay
      ? [{ ...rangeOf(statementRange(model.unit, file)), text: texts.shift() ?? '' }]
      : [];
    return texts.length > 0 ? [...inPlace, insertAfterUnit(model.unit, texts, file)] : inPlace;
  });
  editor.apply(edits);
}

/** The declaration of a namespace, which a new one is modelled on. */
interface NamespaceModel {
  readonly unit: Node;
  readonly source: Node;
}

/** Nothing, for a namespace that has no declaration of its own, as a parameter has none. */
export function namespaceModelOf(name: Node, file: SourceFile): NamespaceModel | undefined {
  const declarer = file.parent(name) as Node;
  if (isSpecifier(declarer)) {
    const unit = file.parent(declarer) as Node;
    return { unit, source: childAt(unit, 'source') as Node };
  }
  const value = childAt(declarer, 'moduleReference') ?? childAt(declarer, 'init');
  const source = value && !childAt(name, 'typeAnnotation') ? sourceOfLoad(value, file) : undefined;
  const unit = declarer.type === 'VariableDeclarator' ? unitOf(declarer, file) : declarer;
  const isPassedOn = exportOf(file.parent(declarer) ?? declarer, file) ?? exportOf(declarer, file);
  return source && !isPassedOn ? { unit, source } : undefined;
}

function declarationLike(
  { unit, source }: NamespaceModel,
  name: Node,
  { module = '', name: held, local = '' }: ImportMove,
  file: SourceFile,
): string {
  if (unit.type !== 'ImportDeclaration') {
    return copyOf(
      unit,
      [{ ...rangeOf(name), text: local }, stringInPlaceOf(source, module, file)],
      file,
    );
  }
  const wanted = {
    module,
    base: '',
    name: held,
    local,
    isType: importsTypes(unit),
    attributes: '',
  };
  return statementsFor([wanted], module, 'import', styleOfImport(unit, source, file)).join('');
}

function isUnused(name: Node, file: SourceFile, setting: Setting): boolean {
  const binding = scopesOf(file).bindingOf(name);
  return (
    binding?.uses.length === 0 &&
    !(binding.isTopLevel && isNeededUnseen(binding.name, file, setting))
  );
}
