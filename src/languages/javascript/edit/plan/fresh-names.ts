// `$<"root"|fresh>` gives `root`, or `root2` if that name is taken where the new one would be seen.
import type { NamePicker } from '../../../../core/edit/plan/rules';
import type { Setting } from '../../../../core/edit/setting';
import { Refusal } from '../../../../core/template/values';
import { entryOf, lazy } from '../../../../core/text/lazy';
import { bySourceOrder, holdsAny, overlaps, type Range } from '../../../../core/text/range';
import { wordPattern } from '../../../../core/text/scanning';
import type { Node, NodeType } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isVariableName } from '../../parse/variable-names';
import { scopesOf } from '../../scopes/scopes';
import { isSpelledAsName } from '../../syntax/categories';
import { isFunction } from '../../syntax/kinds';
import { nameOf } from '../../syntax/names';

/** A `let` in one of these is seen no further than that. An arrow's expression gets braces. */
const BLOCKS: ReadonlySet<NodeType> = new Set([
  'ArrowFunctionExpression',
  'BlockStatement',
  'Program',
  'StaticBlock',
  'SwitchStatement',
  'TSModuleBlock',
]);

export class FreshNamePicker implements NamePicker {
  /** For each name, where the earlier replacements have made it visible. */
  private readonly picked = new Map<string, Range[]>();
  /** For each name, where the file declares it or uses it as a variable, in order. */
  private readonly mentions = lazy(() => mentionsByName(this.file));

  constructor(
    private readonly file: SourceFile,
    private readonly setting: Setting,
    private readonly reserved: readonly string[] = [],
  ) {}

  pick(wanted: string, node: Node, template: string): string {
    if (!isSpelledAsName(wanted)) {
      throw new Refusal(
        `${JSON.stringify(wanted)} is no name, so \`fresh\` cannot make one of it. Use a filter such as camel first.`,
      );
    }
    const region = this.regionOf(node, template);
    // The template's own code may have the name too.
    const ownCode = template.replace(/\$<[^>]*>|\$\w+/g, ' ');
    const isFree = (name: string): boolean =>
      !this.isTaken(name, node, region) && !wordPattern(name).test(ownCode);
    let name = wanted;
    for (let number = 2; !isFree(name); number++) {
      name = `${wanted}${number}`;
    }
    this.take(name, region);
    return name;
  }

  /** Records that the name is now visible in the region. */
  take(name: string, region: Range): void {
    entryOf(this.picked, name, () => []).push(region);
  }

  wasPicked(name: string, region: Range): boolean {
    return this.picked.get(name)?.some((earlier) => overlaps(earlier, region)) ?? false;
  }

  /** Whether markup, or another script of the file, may see a top-level name and has this word. */
  isMentionedOutside(name: string): boolean {
    const markup = this.setting.host?.markup();
    return markup !== undefined && wordPattern(name).test(markup);
  }

  private regionOf(node: Node, template: string): Node {
    const { file } = this;
    const isHoisted = /\b(var|function)\b/.test(template);
    const bounds = (above: Node): boolean =>
      isHoisted ? isFunction(above) : BLOCKS.has(above.type);
    return file.ancestor(node, bounds) ?? file.program;
  }

  private isTaken(name: string, node: Node, region: Node): boolean {
    const isTopLevel = region === this.file.program;
    return (
      this.reserved.includes(name) ||
      this.wasPicked(name, region) ||
      holdsAny(region, this.mentions().get(name) ?? []) ||
      scopesOf(this.file).lookUp(name, node) !== undefined ||
      (isTopLevel && this.isMentionedOutside(name)) ||
      !isVariableName(name)
    );
  }
}

function mentionsByName(file: SourceFile): Map<string, number[]> {
  const scopes = scopesOf(file);
  const uses = [...scopes.allUses()].map(([use]) => use);
  const declarations = [...scopes.allBindings()].flatMap((binding) =>
    binding.declarations.map(({ name }) => name),
  );
  const byName = new Map<string, number[]>();
  for (const mention of [...uses, ...declarations].sort(bySourceOrder)) {
    entryOf(byName, nameOf(mention) ?? '', () => []).push(mention.start);
  }
  return byName;
}
