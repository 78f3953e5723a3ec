// Names keep their meaning: a template's globals are not shadowed, and captured variables refer to what they did.
import type { Fragment } from '../source/fragment';
import { importedBy } from '../source/imported';
import { field, type Node, type NodeOf } from '../source/nodes';
import { scopesOf, type Binding } from '../source/scopes';
import type { SourceFile } from '../source/source-file';
import { isFunction } from '../source/syntax';
import { someNode, walk } from '../source/walk';
import { lazy, oncePer } from '../text/lazy';
import { confusingGlobals, globals } from '../text/packages';
import { contains, firstIndex } from '../text/range';
import { isTemplate } from './pieces';
import type { Rendering } from './render';
import type { Change, Target } from './target';
import type { Segment } from './writer';

type Name = NodeOf<'Identifier' | 'JSXIdentifier'>;

/** Those that a program would not use as a variable of its own, unlike `name` or `event`. */
const standardGlobals = lazy(() => {
  const { builtin, browser, 'shared-node-browser': shared } = globals();
  const everyday = new Set(confusingGlobals());
  const unmistakable = Object.keys(browser).filter(
    (name) => /[A-Z]/.test(name) && !everyday.has(name) && !/^on[a-z]/.test(name),
  );
  return new Set([...Object.keys(builtin), ...Object.keys(shared), ...unmistakable, 'document', 'window', 'Buffer']);
});

/** Whether there is a declaration in the nodes, but for those that `skipped` holds. */
export function declaresNames(nodes: readonly Node[], skipped: readonly Node[] = []): boolean {
  const opaque = new Set(skipped);
  const declares = (node: Node): boolean =>
    isFunction(node) || /^(VariableDeclarator|CatchClause|Class(Declaration|Expression))$/.test(node.type);
  return nodes.some((root) =>
    someNode(
      root,
      (node) => !opaque.has(node) && declares(node),
      (node) => !opaque.has(node),
    ),
  );
}

/** The variables that a template's own code mentions and does not declare. */
export const freeNames: (template: Fragment) => Name[] = oncePer(({ file, nodes }: Fragment): Name[] => {
  const hasScopes = declaresNames(nodes);
  const names: Name[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || /_\$\d+_/.test(node.name)) return;
      const seat = file.seatOf(node);
      const isLabel =
        seat &&
        !field(seat.parent, 'computed') &&
        /\.(property|key|label|meta)$|^TSQualifiedName\.right$/.test(`${seat.parent.type}.${seat.key}`);
      const isMarkup =
        node.type === 'JSXIdentifier' &&
        (seat?.parent.type === 'JSXAttribute' || (seat?.key === 'name' && /^[a-z]/.test(node.name)));
      if (!isLabel && !isMarkup && !(hasScopes && scopesOf(file).bindingOf(node))) names.push(node);
    });
  }
  return names;
});

export interface NameRules {
  readonly allowShadowed: boolean;
  /** The names that are to come from added imports. */
  readonly imported: ReadonlySet<string>;
  /** Whether a top-level binding of the new file is that import, or gives way to it. */
  readonly isWanted: (binding: Binding, after: SourceFile) => boolean;
}

function mentions(text: string, name: string): boolean {
  return text.includes(name) || text.includes('\\u');
}

export function findRebindings(
  before: SourceFile,
  after: SourceFile,
  rendering: Rendering,
  targets: readonly Target[],
  rules: NameRules,
): Map<Change, string> {
  // `process` is an everyday word, but `process.env` is Node's.
  const meansNode = targets.some(({ template }) => /\bprocess\??\./.test(template));
  const isGuarded = (name: string): boolean =>
    rules.imported.has(name) || standardGlobals().has(name) || (name === 'process' && meansNode);
  const candidates = rules.allowShadowed ? [] : [...new Set(targets.flatMap(({ names }) => names))];
  const guarded = new Set(candidates.filter((name) => mentions(before.text, name) && isGuarded(name)));
  const mayRebind = targets.some((target) => target.mayRebind || target.reachesOutside);
  const refused = new Map<Change, string>();
  if (guarded.size === 0 && !mayRebind) return refused;

  const history = new History(before, rendering.segments);
  for (const [use, binding] of scopesOf(after).allUses()) {
    const name = String(field(use, 'name'));
    const segment = history.segmentAt(use);
    const declarations = binding?.declarations.map((declaration) => declaration.name) ?? [];
    if (segment && isTemplate(segment.origin)) {
      const { target, slots } = segment.origin;
      // The template's author did not write an alias, so even the template's own declarations shadow one.
      const isAlias = slots.some((slot) => slot.isAlias && slot.start === segment.start);
      const shadow =
        guarded.has(name) &&
        binding &&
        !rules.isWanted(binding, after) &&
        !isNodeProcess(use, after) &&
        shadowing(binding, isAlias ? undefined : target, history, after);
      if (target && shadow) {
        refused.set(
          target.change,
          `the template uses \`${name}\`, which is shadowed here by ${history.describe(shadow)}. Rename that, or pass --allow-shadowed.`,
        );
      }
    } else if (mayRebind && segment) {
      const culprit = history.rebinder(use, segment, declarations);
      if (culprit)
        refused.set(
          culprit.change,
          `\`${name}\` would refer to another variable than it does now. Use another name in the template, or edit this place by hand.`,
        );
    }
  }
  return refused;
}

function isNodeProcess(use: Node, file: SourceFile): boolean {
  const source = field(use, 'name') === 'process' ? importedBy(use, file)?.source : undefined;
  return source !== undefined && /^.(node:)?process.$/.test(file.slice(source));
}

function shadowing(
  { declarations }: Binding,
  target: Target | undefined,
  history: History,
  after: SourceFile,
): Node | undefined {
  return declarations.find(({ name, node }) => {
    const segment = history.segmentAt(name);
    const isAmbient = field(node, 'declare') === true || field(after.parent(node) ?? node, 'declare') === true;
    return !isAmbient && !(segment && isTemplate(segment.origin) && segment.origin.target === target);
  })?.name;
}

/** Where each name in the new text came from. */
class History {
  private copies: Segment[] | undefined;
  private readonly oldUses = lazy(
    () => new Map([...scopesOf(this.before).allUses()].map(([node, binding]) => [node.start, { binding }])),
  );

  constructor(
    private readonly before: SourceFile,
    private readonly segments: readonly Segment[],
  ) {}

  /** Nothing, for a name that is made of text from a hole. */
  segmentAt(name: Node): Segment | undefined {
    const segment = this.segments[firstIndex(this.segments, ({ at, length }) => at + length > name.start)];
    return segment &&
      segment.at <= name.start &&
      name.start + String(field(name, 'name')).length <= segment.at + segment.length
      ? segment
      : undefined;
  }

  describe(declaration: Node): string {
    const segment = this.segmentAt(declaration);
    if (!segment || isTemplate(segment.origin)) return 'a declaration that another edit adds';
    const { line, column } = this.before.lines.position(segment.start + declaration.start - segment.at);
    return `the declaration at ${line}:${column}`;
  }

  /** The target that makes a copied use refer to another variable, if one does. */
  rebinder(use: Node, segment: Segment, declarations: readonly Node[]): Target | undefined {
    const old = this.oldUses().get(segment.start + use.start - segment.at);
    if (!old) return undefined;
    const carrier = segment.origin.target;
    const sources = declarations.map((name) => ({ name, from: this.segmentAt(name) }));
    const oldOffsets = old.binding?.declarations.map(({ name }) => name.start) ?? [];
    const copiedFrom = sources.flatMap(({ name, from }) =>
      from && !isTemplate(from.origin) ? [from.start + name.start - from.at] : [],
    );
    if (copiedFrom.some((offset) => oldOffsets.includes(offset))) return undefined;
    // The template made a declaration of a captured use, as `let $x = $v` does: that was asked for.
    if (copiedFrom.some((offset) => this.oldUses().has(offset))) return undefined;

    const declarer = sources.find(({ from }) => from?.origin.target)?.from?.origin.target;
    const survivor = oldOffsets.map((offset) => this.copyOf(offset)).find((copy) => copy !== undefined);
    if (survivor) return declarer ?? survivor.origin.target ?? carrier;
    // It was global, or its declaration is gone. Outside the captures, that is the user's own doing.
    if (!carrier) return undefined;
    if (!old.binding) return declarations.length > 0 ? (declarer ?? carrier) : undefined;
    const wasDeclaredInMatch = old.binding.declarations.some(({ name }) => contains(carrier, name));
    const isDeclaredAnew = sources.some(({ from }) => !from || isTemplate(from.origin));
    return wasDeclaredInMatch && !isDeclaredAnew ? carrier : undefined;
  }

  private copyOf(offset: number): Segment | undefined {
    this.copies ??= this.segments.filter(({ origin }) => !isTemplate(origin)).sort((a, b) => a.start - b.start);
    const copy = this.copies[firstIndex(this.copies, ({ start }) => start > offset) - 1];
    return copy && offset < copy.start + copy.length ? copy : undefined;
  }
}
