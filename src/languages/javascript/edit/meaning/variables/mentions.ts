// Pairs the variables of a file after an edit with those before it.
import type { Change, Target } from '../../../../../core/edit/plan/model';
import type { Pairing } from '../../../../../core/edit/verify/pairing';
import type { Revision } from '../../../../../core/edit/verify/revision';
import { entryOf } from '../../../../../core/text/lazy';
import type { Range } from '../../../../../core/text/range';
import type { Node } from '../../../../../core/tree/nodes';
import type { SourceFile } from '../../../../../core/tree/source-file';
import { type Binding, scopesOf } from '../../../scopes/scopes';
import { nameAlone, nameOf } from '../../../syntax/names';

/** An identifier that declares or uses a variable. Its range is that of the name alone. */
export interface Mention extends Range {
  readonly name: string;
  readonly node: Node;
  /** Nothing, for a global. */
  readonly binding: Binding | undefined;
  readonly declares: boolean;
}

/** A mention in the new file. */
export interface NewMention extends Mention {
  /** The old mention that it is a copy of. */
  readonly original: Mention | undefined;
  /** Its original, or else the old mention that it renames or declares anew. */
  readonly predecessor: Mention | undefined;
}

export function mayChangeVariables({ before, after, targets, jointAuthor }: Revision): boolean {
  if (targets.length > 0) {
    return targets.some(({ mayRebind, reachesOutside }) => mayRebind || reachesOutside);
  }
  // An added import can take over only a name that the file had. A repair declares nothing.
  const mayTakeOver = ({ terms, moves }: Change): boolean =>
    terms.imports.mayTakeOverName || moves.length > 0;
  return before !== after && (jointAuthor?.changes.some(mayTakeOver) ?? false);
}

function mentionsIn(file: SourceFile): Mention[] {
  const scopes = scopesOf(file);
  const mention = (node: Node, binding: Binding | undefined, declares: boolean): Mention => {
    const { start, end } = nameAlone(node, file);
    return { name: nameOf(node) ?? '', node, start, end, binding, declares };
  };
  const uses = [...scopes.allUses()].map(([node, binding]) => mention(node, binding, false));
  const declarations = [...scopes.allBindings()].flatMap((binding) =>
    binding.declarations.map(({ name }) => mention(name, binding, true)),
  );
  return [...uses, ...declarations].sort((a, b) => a.start - b.start);
}

export class Variables {
  /** In source order. */
  readonly uses: readonly NewMention[];
  private readonly declarations = new Map<Binding, NewMention[]>();
  /** By where each starts. */
  private readonly oldMentions: ReadonlyMap<number, Mention>;
  /** By the target that drops each, and then by name. */
  private readonly droppedDeclarations = new Map<Target | undefined, Map<string, Mention>>();

  constructor(
    private readonly before: SourceFile,
    after: SourceFile,
    private readonly pairing: Pairing,
  ) {
    const oldMentions = mentionsIn(before);
    this.oldMentions = new Map(oldMentions.map((mention) => [mention.start, mention]));
    for (const mention of oldMentions.filter(({ declares }) => declares)) {
      const dropper = pairing.dropperOf(mention.start);
      if (dropper) {
        const byName = entryOf(this.droppedDeclarations, dropper.target, () => new Map());
        byName.set(mention.name, mention);
      }
    }

    const mentions = mentionsIn(after).map((mention) => this.paired(mention));
    this.uses = mentions.filter(({ declares }) => !declares);
    for (const mention of mentions) {
      if (mention.declares && mention.binding) {
        entryOf(this.declarations, mention.binding, () => []).push(mention);
      }
    }
  }

  /** Each variable of the new file, with its declarations. */
  declared(): Iterable<[Binding, readonly NewMention[]]> {
    return this.declarations;
  }

  declarationsOf(newBinding: Binding): readonly NewMention[] {
    return this.declarations.get(newBinding) ?? [];
  }

  /** Whether a declaration of the new variable was, or stands in for, one of the old variable. */
  continues(newBinding: Binding, oldBinding: Binding): boolean {
    return this.declarationsOf(newBinding).some(
      ({ predecessor }) => predecessor?.declares === true && predecessor.binding === oldBinding,
    );
  }

  /** Where the declarations of an old variable are in the new file, under the same name. */
  copiesOfDeclarations({ declarations }: Binding): number[] {
    return declarations.flatMap(({ name }) => {
      const { start, end } = nameAlone(name, this.before);
      const copiesOfLast = this.pairing.copiesOf(end - 1);
      const isWhole = (copy: number): boolean => copiesOfLast.includes(copy + (end - start) - 1);
      return this.pairing.copiesOf(start).filter(isWhole);
    });
  }

  private paired(mention: Mention): NewMention {
    const oldOffset = this.pairing.oldOffsetOf(mention.start);
    const atSamePlace = this.oldMentions.get(oldOffset ?? this.pairing.placeOf(mention.start));
    if (oldOffset !== undefined) {
      const original = atSamePlace?.name === mention.name ? atSamePlace : undefined;
      return { ...mention, original, predecessor: atSamePlace };
    }
    const target = this.pairing.writerOf(mention.start)?.target;
    const replacesOnlyName =
      atSamePlace !== undefined &&
      (!target || target.end - target.start <= atSamePlace.name.length);
    const isNewName = replacesOnlyName && atSamePlace.declares === mention.declares;
    const redeclared = mention.declares
      ? this.droppedDeclarations.get(target)?.get(mention.name)
      : undefined;
    const renamed = isNewName ? atSamePlace : undefined;
    return { ...mention, original: undefined, predecessor: redeclared ?? renamed };
  }
}
