// Refuses a rename after which a script would mean something else. The edits are made, the result
// is parsed again, and each variable has to lead to the same declaration as before.
import { judge } from '../../core/edit/verify/judge';
import { splicedRevision, spliceOf } from '../../core/edit/verify/revision';
import { applyEdits, type Edit, offsetsBefore } from '../../core/text/edits';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { reparse } from '../../languages/javascript/parse/reparse';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { nameOf } from '../../languages/javascript/syntax/names';
import { javascript } from '../workspace/languages';

export interface Clash {
  readonly start: number;
  readonly message: string;
}

/** What a rename does to one script. */
export interface ScriptRename {
  readonly from: string;
  readonly to: string;
  /** The names that change. */
  readonly nodes: ReadonlySet<Node>;
  readonly edits: readonly Edit[];
}

/** A declaration or a use of a variable. */
interface Occurrence {
  readonly node: Node;
  /** A global has none. */
  readonly binding: Binding | undefined;
}

export function scopeClashes(file: SourceFile, rename: ScriptRename): Clash[] {
  const { from, to, edits } = rename;
  const { file: edited, faults } = reparse(applyEdits(file.text, edits), file);
  const before = occurrencesOf([from, to], file);
  const after = edited ? occurrencesOf([from, to], edited) : [];
  const correspond = before.length === after.length;

  if (correspond) {
    const clash = redeclaration(before, after, rename) ?? shadowing(before, after, rename);
    if (clash) {
      return [clash];
    }
  }
  const [fault] = faults;
  if (fault) {
    const start = offsetsBefore(edits)(fault.offsets[0] ?? 0);
    const reason = withoutFullStop(fault.message);
    return [{ start, message: `the new name would clash, or not parse: ${reason}` }];
  }
  const changed = edited ? changesOfMeaning(file, edited, edits) : [];
  if (changed.length > 0 || correspond) {
    return changed;
  }
  const message = `${to} would not be read as a variable everywhere in this file`;
  return [{ start: edits[0]?.start ?? 0, message }];
}

/** The occurrences of the variables with these names, in source order. */
function occurrencesOf(names: readonly string[], file: SourceFile): Occurrence[] {
  const scopes = scopesOf(file);
  const bindings = new Map<Node, Binding | undefined>(scopes.allUses());
  for (const binding of scopes.allBindings()) {
    for (const { name } of binding.declarations) {
      bindings.set(name, binding);
    }
  }
  return [...bindings]
    .filter(([node]) => names.includes(nameOf(node) ?? ''))
    .map(([node, binding]) => ({ node, binding }))
    .sort((a, b) => a.node.start - b.node.start);
}

/** In `var a, b`, renaming `a` to `b` parses, and gives the other variable a second declaration. */
function redeclaration(
  before: readonly Occurrence[],
  after: readonly Occurrence[],
  { nodes, from, to }: ScriptRename,
): Clash | undefined {
  const taken = before.find(({ node, binding }, index) => {
    const declarations = binding?.declarations ?? [];
    const declaresOther = !nodes.has(node) && declarations.some(({ name }) => name === node);
    const countAfter = after[index]?.binding?.declarations.length ?? 0;
    return declaresOther && countAfter > declarations.length;
  });
  const message = `${to} is already declared in this scope, and would clash with ${from}`;
  return taken && { start: taken.node.start, message };
}

/** Finds the first occurrence that would lead to another declaration. */
function shadowing(
  before: readonly Occurrence[],
  after: readonly Occurrence[],
  { nodes, from, to }: ScriptRename,
): Clash | undefined {
  const declarersBefore = declarersOf(before);
  const declarersAfter = declarersOf(after);
  const shadowed = before.find((_, index) => declarersBefore[index] !== declarersAfter[index]);
  if (!shadowed) {
    return undefined;
  }
  const message = nodes.has(shadowed.node)
    ? `this use of ${from} would be shadowed by another ${to}`
    : `this use of ${to} would be shadowed by the renamed ${from}`;
  return { start: shadowed.node.start, message };
}

/** For each occurrence, the index of the one that declares its variable. */
function declarersOf(occurrences: readonly Occurrence[]): (number | undefined)[] {
  const indexes = new Map<Node | undefined, number>(
    occurrences.map(({ node }, index) => [node, index]),
  );
  return occurrences.map(({ binding }) => indexes.get(binding?.declarations[0]?.name));
}

/** A rename has nothing to repair, so whatever the checks of meaning find refuses it. */
function changesOfMeaning(before: SourceFile, after: SourceFile, edits: readonly Edit[]): Clash[] {
  const { findings } = judge(
    javascript.editing().verify,
    [splicedRevision(before, after, edits.map(spliceOf))],
    {},
  );
  return findings.map(({ subject, message }) => ({
    start: subject.start,
    message: withoutFullStop(message),
  }));
}

function withoutFullStop(message: string): string {
  return message.replace(/\.$/, '');
}
