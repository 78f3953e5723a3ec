// One template, filled for one match: a slot for each hole, and a record of what they carry over.
import { fillingOfTemplate, nothing } from '../../../../core/edit/plan/fillings';
import type {
  Filling,
  FillWithCode,
  Slot,
  SlottedText,
  Target,
} from '../../../../core/edit/plan/model';
import { within } from '../../../../core/edit/plan/slots';
import { type FilledHole, unbound } from '../../../../core/template/fill';
import type { Outline } from '../../../../core/template/outline';
import {
  type HoleValue,
  nodesIn,
  onlyNodeIn,
  Refusal,
  sourceOf,
  textOf,
} from '../../../../core/template/values';
import { bySourceOrder } from '../../../../core/text/range';
import type { Node } from '../../../../core/tree/nodes';
import { FRAGMENT_KINDS, isFragment } from '../../parse/fragment';
import { itemMadeOf } from '../../parse/holes';
import { separatorAt } from '../../punctuation/separators';
import { isSpelledAsName } from '../../syntax/categories';
import { unchained } from '../../syntax/estree';
import { dialectOf } from '../../syntax/file';
import { isName, isStatement } from '../../syntax/kinds';
import { nameAlone, namesVariable } from '../../syntax/names';
import { styleOf } from '../../syntax/style';
import { escapeText, quoted } from '../templates/escape';
import { JAVASCRIPT_TEMPLATES } from '../templates/language';
import { type Skeleton, type SkeletonHole, skeletonOf } from '../templates/skeleton';
import { inStyleOfFile } from '../templates/style';
import { JAVASCRIPT_SYNTAX } from '../templates/syntax';
import { CarriedCaptures, type Replaced } from './carried';
import { modifiedItem, modifiedSlot } from './modified';
import { affectsVariables, freeNames } from './names';
import { instantiatedSlot } from './type-arguments';

const JSX_NAME = /^[\p{ID_Continue}$:.-]+$/u;

export class Draft {
  readonly carried: CarriedCaptures;
  /** The variables that code from a table mentions. */
  readonly namesFromTables: string[] = [];
  /** Code that a hole gives as text declares or assigns a variable. */
  textAffectsVariables = false;
  private readonly slots: Slot[];

  /** `renames` gives the file's own name for an import that the template mentions. */
  constructor(
    private readonly skeleton: Skeleton,
    holes: readonly FilledHole[],
    private readonly replaced: Replaced,
    private readonly renames: ReadonlyMap<string, string>,
  ) {
    this.carried = new CarriedCaptures(skeleton, replaced);
    const holeSlots = skeleton.holes.map((placed, index) =>
      this.slotFor(holes[index] as FilledHole, placed, skeleton.holes[index + 1]),
    );
    this.slots = [...holeSlots, ...aliasSlots(skeleton, renames)].sort(bySourceOrder);
  }

  /** `outer` is the text that the replacement lands in. */
  filling(outer: SlottedText, target: Target): Filling {
    const template = { file: this.skeleton.file, slots: this.slots };
    return wholeFragment(this.skeleton, within(outer, template, target));
  }

  private slotFor(hole: FilledHole, placed: SkeletonHole, next: SkeletonHole | undefined): Slot {
    if (placed.modified) {
      return this.slotAfterModifier(hole, placed.modified);
    }
    if (placed.node) {
      return this.joinedSlot(hole, placed.node) ?? this.codeSlot(hole, placed, placed.node);
    }
    return this.textSlot(hole, placed, next?.start === placed.end);
  }

  /** For a hole inside a string, a comment or a longer name. */
  private textSlot(hole: FilledHole, placed: SkeletonHole, touchesHole: boolean): Slot {
    const { value } = hole;
    if (!value) {
      throw unbound(hole);
    }
    const { start, end, holder } = placed;
    const place = { holder, file: this.skeleton.file, range: placed, touchesHole };
    const fill = value.isRaw
      ? sourceOf(JAVASCRIPT_TEMPLATES, value, this.replaced.file)
      : escapeText(textOf(JAVASCRIPT_TEMPLATES, value, this.replaced.file), place);
    return { start, end, node: holder, fill };
  }

  private slotAfterModifier(hole: FilledHole, modified: Node): Slot {
    const [captured] = nodesIn(hole.value);
    if (!captured) {
      throw unbound(hole);
    }
    this.carried.addSpliced(captured, modified);
    return modifiedSlot(modified, this.skeleton.file, captured, this.replaced.file);
  }

  /**
   * For a hole that makes one node with the text beside it, as in `private $0` and `$T<string>`.
   */
  private joinedSlot({ value }: FilledHole, name: Node): Slot | undefined {
    const captured = value?.isRaw ? undefined : onlyNodeIn(value);
    if (!captured) {
      return undefined;
    }
    const template = this.skeleton.file;
    const item = modifiedItem(name, template, captured, this.replaced.file);
    const slot = item
      ? modifiedSlot(item, template, captured, this.replaced.file)
      : instantiatedSlot(name, template, captured);
    if (slot) {
      this.carried.addSpliced(captured, slot.node);
    }
    return slot;
  }

  private codeSlot(hole: FilledHole, placed: SkeletonHole, placeholder: Node): Slot {
    const { value } = hole;
    const text = this.codeGivenAsText(value);
    if (text !== undefined && canBeName(text, placeholder)) {
      if (isFromTable(value) && namesVariable(placeholder, this.skeleton.file)) {
        const name = this.renames.get(text) ?? text;
        this.namesFromTables.push(name);
        return {
          start: placed.start,
          end: placed.end,
          node: placeholder,
          fill: name,
          isAlias: true,
        };
      }
      return { start: placed.start, end: placed.end, node: placeholder, fill: text };
    }
    const node = this.nodeThatGivesWay(placeholder, value, Boolean(text));
    const isInList = separatorAt(this.skeleton.file.seatOf(node)) !== undefined;
    if (!value && !isInList) {
      throw unbound(hole);
    }
    let fill = nothing;
    if (text) {
      fill = this.parsedText(text, hole);
    } else if (value?.kind === 'code') {
      fill = this.carried.add(value, node);
    }
    return { start: node.start, end: node.end, node, fill };
  }

  private codeGivenAsText(value: HoleValue | undefined): string | undefined {
    if (value?.kind === 'string') {
      return quoted(value.text, styleOf(this.replaced.file).quote);
    }
    return value?.kind === 'text' ? value.text : undefined;
  }

  /**
   * In `{ $a }`, a captured property takes the place of the whole property, and not of its name.
   */
  private nodeThatGivesWay(placeholder: Node, value: HoleValue | undefined, isText: boolean): Node {
    const { file } = this.skeleton;
    const item = isName(placeholder) ? itemMadeOf(placeholder, file) : placeholder;
    const captured = onlyNodeIn(value);
    const staysName = isText
      ? item.type === 'ExpressionStatement'
      : captured !== undefined && fitsAsName(captured, item);
    return staysName || item === placeholder ? nameAlone(placeholder, file) : item;
  }

  /** Text in the place of code has to be whole code, so that it cannot reach outside its hole. */
  private parsedText(text: string, { name, value }: FilledHole): FillWithCode {
    const outline: Outline = { code: text, holes: [] };
    const kinds = FRAGMENT_KINDS.filter((kind) => kind !== 'children' && kind !== 'elements');
    for (const kind of kinds) {
      const { file, followsFile } = this.replaced;
      const written = skeletonOf(outline, kind, dialectOf(file));
      if (isFragment(written)) {
        const skeleton = followsFile
          ? inStyleOfFile({ outline, skeleton: written }, file).skeleton
          : written;
        const isOwnCode = isFromTable(value);
        const names = isOwnCode ? freeNames(skeleton) : [];
        this.namesFromTables.push(...names.map((each) => this.renames.get(each.name) ?? each.name));
        this.textAffectsVariables ||= affectsVariables(skeleton);
        const parsed = {
          file: skeleton.file,
          slots: isOwnCode ? aliasSlots(skeleton, this.renames) : [],
        };
        return (outer) => wholeFragment(skeleton, within(outer, parsed));
      }
    }
    throw new Refusal(
      `$${name} gives ${JSON.stringify(text)}, which is not code. Put the hole in a string, or use the filter string.`,
    );
  }
}

function isFromTable(value: HoleValue | undefined): boolean {
  return value?.kind === 'text' && value.isFromTable === true;
}

function aliasSlots(skeleton: Skeleton, renames: ReadonlyMap<string, string>): Slot[] {
  if (renames.size === 0) {
    return [];
  }
  return freeNames(skeleton).flatMap((node) => {
    const { start, name } = node;
    const fill = renames.get(name);
    return fill ? { start, end: start + name.length, node, fill, isAlias: true } : [];
  });
}

function canBeName(text: string, placeholder: Node): boolean {
  if (placeholder.type === 'JSXIdentifier') {
    return JSX_NAME.test(text);
  }
  return isName(placeholder) && isSpelledAsName(text);
}

/**
 * Whether a captured node can take the place of the name alone, in the item that the name makes.
 */
function fitsAsName(captured: Node, item: Node): boolean {
  if (item.type === 'ExpressionStatement') {
    return !isStatement(captured);
  }
  return item.type === 'TSTypeReference' && captured.type === 'Identifier';
}

/** All of a template, with the comments at its start and end. */
function wholeFragment(skeleton: Skeleton, slotted: SlottedText): Filling {
  const nodes = skeleton.nodes.map(unchained).filter((node) => !isEdgeSpace(node, skeleton));
  return fillingOfTemplate(JAVASCRIPT_SYNTAX, slotted, nodes, skeleton.range);
}

function isEdgeSpace(node: Node, { kind, nodes }: Skeleton): boolean {
  const isSpace = kind === 'children' && node.type === 'JSXText' && node.value.trim() === '';
  return isSpace && (node === nodes[0] || node === nodes.at(-1));
}
