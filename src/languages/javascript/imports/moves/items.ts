// Moves specifiers, and the keys of destructured modules, to where `:becomes` says.
import type { ImportMove } from '../../../../core/edit/plan/imports';
import { asRemoval } from '../../../../core/edit/render/cuts';
import { withSpace } from '../../../../core/edit/render/spaces';
import type { Edit } from '../../../../core/text/edits';
import { entryOf } from '../../../../core/text/lazy';
import { lineStartBefore } from '../../../../core/text/lines';
import { overlaps, rangeOf, sameRange } from '../../../../core/text/range';
import { isLastOnLine } from '../../../../core/text/spaces';
import { childAt, type Comment, field, listAt, type Node } from '../../../../core/tree/nodes';
import { endBeforeSeparator } from '../../../../core/tree/separators';
import { SourceFile } from '../../../../core/tree/source-file';
import { spelledNameIn } from '../../modules/imported';
import { routesOf } from '../../modules/routes';
import { commentsEndingLineOf } from '../../punctuation/line-comments';
import { importedName } from '../../syntax/accesses';
import { isSpelledAsName } from '../../syntax/categories';
import { statementRange } from '../../syntax/extents';
import { longFormOf } from '../../syntax/names';
import { plainText } from '../../syntax/values';
import { ImportEditor } from '../editor';
import { importsTypes } from '../existing';
import { lineBreakAt } from '../insert';
import { importCuts, listCuts } from '../remove';
import { statementsFor } from '../spelling';
import {
  copyOf,
  type Holder,
  holderOf,
  insertAfterUnit,
  stringInPlaceOf,
  styleOfImport,
} from './holders';
import { Merges } from './merges';

export function moveItems(moves: readonly ImportMove[], editor: ImportEditor): void {
  const { file } = editor;
  const byOwner = new Map<Node | undefined, ImportMove[]>();
  for (const move of moves) {
    const node = editor.current(move.node);
    if (node) {
      entryOf(byOwner, file.parent(node), () => []).push({ ...move, node });
    }
  }

  const merges = new Merges(file, new Set(byOwner.keys()));
  const edits: Edit[] = [];
  const emptied: Node[] = [];
  for (const own of byOwner.values()) {
    const holder = holderOf((own[0] as ImportMove).node, file);
    if (!holder) {
      // The plan has seen to it that these stay in their pattern.
      edits.push(...own.map((move) => renaming(move, file)));
      continue;
    }
    const split = new HolderSplit(holder, own, merges, file).edits();
    if (split) {
      edits.push(...split);
    } else {
      emptied.push(holder.unit);
    }
  }
  editor.apply([...edits, ...merges.edits(), ...importCuts(emptied, file).map(asRemoval)]);
}

/** Sorts the names of one holder by where they go. */
class HolderSplit {
  private readonly items: readonly Node[];
  /** By their new source. The names that stay have the key `undefined`, and come first. */
  private readonly groups = new Map<string | undefined, Node[]>([[undefined, []]]);
  /** These change their form, so each gets a statement of its own. */
  private readonly reformed: ImportMove[] = [];
  private readonly moves: ReadonlyMap<Node, ImportMove>;

  constructor(
    private readonly holder: Holder,
    moves: readonly ImportMove[],
    merges: Merges,
    private readonly file: SourceFile,
  ) {
    this.items = listAt(holder.owner, holder.key) as readonly Node[];
    this.moves = new Map(moves.map((move) => [move.node, move]));
    for (const item of this.items) {
      const move = this.moves.get(item);
      if (move?.kind === 'duplicate' || (move && merges.takes(move, holder))) {
        continue;
      }
      if (move && changesForm(move, file)) {
        this.reformed.push(move);
      } else {
        entryOf(this.groups, move && this.newSourceOf(move)?.text, () => []).push(item);
      }
    }
  }

  /** Nothing, if the holder is left with no name, and has to go. */
  edits(): Edit[] | undefined {
    const { file } = this;
    const { unit } = this.holder;
    const [inPlace, ...others] = [...this.groups.values()].filter((items) => items.length > 0);
    const copies = others.map((items) => copyOf(unit, this.editsKeeping(items), file));
    const texts = [...copies, ...this.reformed.map((move) => this.reformedText(move))];

    const firstText = inPlace ? undefined : texts.shift();
    const own =
      firstText === undefined
        ? inPlace && this.editsKeeping(inPlace)
        : [{ ...rangeOf(statementRange(unit, file)), text: firstText }];
    return own && texts.length > 0 ? [...own, insertAfterUnit(unit, texts, file)] : own;
  }

  private newSourceOf({ module, namespace }: ImportMove): Edit | undefined {
    const { source } = this.holder;
    if (namespace !== undefined) {
      return { ...rangeOf(source), text: namespace };
    }
    // A variable that holds the module may itself have gone there.
    const stays =
      module === undefined ||
      source.type === 'Identifier' ||
      module === plainText(source, this.file);
    return stays ? undefined : stringInPlaceOf(source, module, this.file);
  }

  /** The edits that leave the holder with just these names, which all go to one place. */
  private editsKeeping(kept: readonly Node[]): Edit[] {
    const { file } = this;
    const { owner, key } = this.holder;
    const gone = this.items.filter((item) => !kept.includes(item));
    const cuts = gone.length > 0 ? listCuts(owner, key, new Set(gone), file) : [];
    const commentCuts = gone
      .flatMap((item) => commentsAbove(item, file))
      .filter((comment) => !cuts.some((cut) => overlaps(cut, comment)))
      .map((comment) => withSpace(comment, file));

    const moves = kept.flatMap((item) => this.moves.get(item) ?? []);
    const source = moves[0] && this.newSourceOf(moves[0]);
    const renamings = moves
      .filter(({ node }) => !isWholeModule(node))
      .map((move) => renaming(move, file));
    return [...[...cuts, ...commentCuts].map(asRemoval), ...renamings, ...(source ? [source] : [])];
  }

  private reformedText(move: ImportMove): string {
    const { file } = this;
    const { unit, owner, source } = this.holder;
    const { node, name, local } = move;
    const comments = [...commentsAbove(node, file), ...commentsEndingLineOf(node, file)];
    const lines = comments
      .map((comment) => file.slice(comment) + lineBreakAt(unit.start, file))
      .join('');

    if (node.type === 'Property') {
      const newSource = this.newSourceOf(move);
      const pattern = { ...rangeOf(owner), text: local ?? file.slice(node.value) };
      return lines + copyOf(unit, newSource ? [pattern, newSource] : [pattern], file);
    }
    const attributes = file.text.slice(source.end, endBeforeSeparator(unit.end, file)).trim();
    const wanted = {
      module: '',
      base: '',
      name,
      local,
      isType: importsTypes(unit) || importsTypes(node),
      attributes,
    };
    const module = move.module ?? plainText(source, file) ?? '';
    return (
      lines + statementsFor([wanted], module, 'import', styleOfImport(unit, source, file)).join('')
    );
  }
}

function isWholeModule(specifier: Node): boolean {
  return (
    specifier.type === 'ImportDefaultSpecifier' || specifier.type === 'ImportNamespaceSpecifier'
  );
}

/**
 * Whether a name leaves its braces, or goes into some. A whole `require` is its module's default.
 */
export function changesForm(
  { node, name }: Pick<ImportMove, 'node' | 'name'>,
  file: SourceFile,
): boolean {
  switch (node.type) {
    case 'ImportSpecifier':
      return name === 'default' || name === '*';
    case 'Property':
      return name === 'default' && routesOf(file).ofKey(node.key)?.isRequired === true;
    default:
      return isWholeModule(node) && importedName(node) !== name;
  }
}

function commentsAbove(item: Node, file: SourceFile): Comment[] {
  const comments = file.commentsIn({ start: file.tokenEndBefore(item.start), end: item.start });
  return comments.filter(
    ({ start, end }) =>
      lineStartBefore(start, file.text) !== undefined && isLastOnLine(file.text, end),
  );
}

/** Gives a name in braces its new export and its new local name. */
function renaming({ node, name, local }: ImportMove, file: SourceFile): Edit {
  const exportName = spelledNameIn(node);
  if (field(node, 'computed') === true) {
    return stringInPlaceOf(exportName, name, file);
  }
  const spelled = isSpelledAsName(name) ? name : stringInPlaceOf(exportName, name, file).text;
  const ownName = ownNameOf(node);
  if (!ownName) {
    return { ...rangeOf(exportName), text: spelled };
  }
  const newOwnName = local ?? file.slice(ownName);
  const range = { start: exportName.start, end: ownName.end };
  if (spelled === newOwnName && file.commentsIn(range).length === 0) {
    return { ...range, text: spelled };
  }
  const isShorthand = sameRange(exportName, ownName);
  return {
    ...rangeOf(exportName),
    text: isShorthand ? spelled + longFormOf(node).joint + newOwnName : spelled,
  };
}

/** What this file calls the export: a variable, or the outer name of a re-export. */
export function ownNameOf(item: Node): Node | undefined {
  if (item.type !== 'Property') {
    return childAt(item, 'exported') ?? childAt(item, 'local');
  }
  const value = item.value.type === 'AssignmentPattern' ? item.value.left : item.value;
  return value.type === 'Identifier' ? value : undefined;
}
