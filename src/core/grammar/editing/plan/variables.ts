// What planning has to know of a file's variables.
import type { Change, Refusals } from '../../../edit/plan/model';
import type { NamePicker } from '../../../edit/plan/rules';
import { Refusal } from '../../../template/values';
import { entryOf, oncePer } from '../../../text/lazy';
import { overlaps, type Range } from '../../../text/range';
import { wordPattern } from '../../../text/scanning';
import type { Node } from '../../../tree/nodes';
import type { SourceFile } from '../../../tree/source-file';
import type { Grammar } from '../../syntax/grammar';
import type { Mention, Scopes } from '../../syntax/scopes';
import { type EditGrammar, isSpelledLikeName } from '../rules';

/** `$<"root"|fresh>` gives `root`, or `root2` if that name is taken where the new one is seen. */
export function namePickerFor(
  { grammar, planning }: EditGrammar,
  file: SourceFile,
  reserved: readonly string[],
): NamePicker {
  const picked = new Map<string, Range[]>();
  return {
    pick(wanted, node, template) {
      if (!isSpelledLikeName(wanted)) {
        throw new Refusal(
          `${JSON.stringify(wanted)} is no name, so \`fresh\` cannot make one of it. Use a filter such as snake first.`,
        );
      }
      const scopes = grammar.scopesOf(file);
      const region = file.ancestor(node, grammar.isFunction) ?? file.program;
      const mentioned = new Set(scopes.mentionsIn(region).map(({ name }) => name));
      // The template's own code may have the name too.
      const ownCode = template.replace(/\$<[^>]*>|\$\w+/g, ' ');
      const isTaken = (name: string): boolean =>
        reserved.includes(name) ||
        mentioned.has(name) ||
        planning.isKeyword(name) ||
        wordPattern(name).test(ownCode) ||
        scopes.lookUp(name, node) !== undefined ||
        (picked.get(name) ?? []).some((earlier) => overlaps(earlier, region));
      let name = wanted;
      for (let number = 2; isTaken(name); number++) {
        name = `${wanted}${number}`;
      }
      entryOf(picked, name, () => []).push(region);
      return name;
    },
  };
}

/** A value may be edited for some uses only if every variable that holds it has no other. */
export function objectionToSharing(
  grammar: Grammar,
  value: Node,
  uses: ReadonlySet<Node>,
  file: SourceFile,
): string | undefined {
  const holderOf = holdersByValue(grammar.scopesOf(file));
  const values = new Set([value]);
  // A set's loop also visits what is added to it.
  for (const held of values) {
    for (const mention of holderOf.get(held)?.mentions ?? []) {
      if (holderOf.has(mention.node)) {
        values.add(mention.node);
      } else if (mention.role !== 'declares' && !uses.has(mention.node)) {
        const { line, column } = file.lines.position(mention.node.start);
        return `the value is also used at ${line}:${column}, which the query does not select. Edit this place by hand.`;
      }
    }
  }
  return undefined;
}

const holdersByValue = oncePer(
  (scopes: Scopes) =>
    new Map(
      scopes.mentions.flatMap(({ value, variable }) =>
        value && variable ? [[value, variable] as const] : [],
      ),
    ),
);

/** If one mention of a variable cannot be renamed, the others must not be. */
export function restOfRenames(
  grammar: Grammar,
  changes: readonly Change[],
  refused: Iterable<Change>,
  file: SourceFile,
): Refusals {
  const mentionsEditedBy = ({ match, targets }: Change): Mention[] => {
    const nodes = targets.length > 0 ? targets.map(({ node }) => node) : [match.node];
    const names = nodes.filter((node) => grammar.nameOf(node) !== undefined);
    return names.flatMap((name) => grammar.scopesOf(file).mentionOf(name) ?? []);
  };
  const leftOut = [...refused].flatMap(mentionsEditedBy);
  const all = leftOut.length > 0 ? [...leftOut, ...changes.flatMap(mentionsEditedBy)] : [];
  const renamed = new Set(
    all.filter(({ role }) => role === 'declares').map(({ variable }) => variable),
  );
  const halfDone = new Set(
    leftOut.map(({ variable }) => variable).filter((variable) => renamed.has(variable)),
  );
  const rest = new Map<Change, string>();
  for (const change of halfDone.size > 0 ? changes : []) {
    const mention = mentionsEditedBy(change).find(({ variable }) => halfDone.has(variable));
    if (mention) {
      rest.set(
        change,
        `another mention of \`${mention.name}\` cannot be changed, so this one stays too.`,
      );
    }
  }
  return rest;
}
