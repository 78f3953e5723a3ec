// The mentions of a name that have to change together. `import { f }` ties a variable to an export; `f as g` does not.
import { mayMatch, needWords } from '../../core/query/match/screen';
import { entryOf } from '../../core/text/lazy';
import { childAt, type Node } from '../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../core/tree/source-file';
import { mockReturning } from '../../languages/javascript/modules/loaders';
import type { Hop } from '../../languages/javascript/modules/module-lookup';
import { OWN_EXPORTS, type Route, routesOf } from '../../languages/javascript/modules/routes';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { declaredOrImportedNames } from '../../languages/javascript/syntax/declared-names';
import { otherSideOfShorthand } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { declarationsOf } from './definitions';
import { exportedObjectOf } from './exported-object';
import { hiddenUse } from './hidden-uses';
import { codeIn, spelledName } from './names';
import type { Code, Project, ProjectFile } from './project';

export interface NameMention extends Code {
  /** The id of the variable that it names. */
  readonly variable: string | undefined;
  /** The id of the export that it names. */
  readonly exported: string | undefined;
  /** It makes that export, where others only take it. */
  readonly isExporting: boolean;
}

export interface TiedMentions {
  readonly members: readonly NameMention[];
  readonly ids: ReadonlySet<string>;
  /** All else of the same name in the files that were read. */
  readonly strangers: readonly NameMention[];
}

/** The export that a trail names: that of the first module to write it. `x.d.ts` speaks for `x.js`. */
export function exportId(trail: readonly Hop[]): string | undefined {
  const hop = trail.find(({ exported }) => exported);
  return hop && `${hop.file.replace(/\.d\.([mc]?)ts$/, '.$1js')}\0${hop.name}`;
}

/** The route of a name that `declare module "m" { … }` adds to `m`. */
function augmented(node: Node, file: SourceFile): Route | undefined {
  const block = file.ancestor(node, ({ type }) => type === 'TSModuleBlock');
  if (
    block?.type !== 'TSModuleBlock' ||
    !block.body.flatMap(declaredOrImportedNames).includes(node)
  ) {
    return undefined;
  }
  const module = routesOf(file).loadedBy(file.parent(block) ?? block);
  return module && { ...module, path: [spelledName(node) ?? ''] };
}

/** The route of `App.f`, where the file has `module.exports = App` and writes the export `f`. */
function onExportedObject({ source, script, node }: Code, name: string): Route | undefined {
  if (
    !source.text.includes('exports') ||
    !source.links().isCommonJs ||
    !source.links().exports.has(name)
  ) {
    return undefined;
  }
  const { keys, isCertain } = exportedObjectOf(script.file());
  return isCertain && keys.has(node) ? { source: OWN_EXPORTS, path: [name] } : undefined;
}

export function mentionOf(code: Code, { graph }: Project): NameMention {
  const { source, script, node } = code;
  const file = script.file();
  const name = spelledName(node) ?? '';
  const binding = scopesOf(file).bindingOf(node);
  const statement = binding?.isTopLevel
    ? file.ancestor(node, ({ type }) => type.startsWith('Export'))
    : undefined;
  const isDeclaredExport =
    statement?.type === 'ExportNamedDeclaration' &&
    declaredOrImportedNames(statement).includes(wholeOf(node));
  const route = isDeclaredExport
    ? { source: OWN_EXPORTS, path: [name] }
    : (augmented(node, file) ?? routesOf(file).ofKey(node) ?? onExportedObject(code, name));
  // Where `ns[k]` has a variable for its key, that is all it is.
  const isKey = route?.path.at(-1) === name;
  return {
    ...code,
    variable: binding && `${source.realPath}\0${declarationsOf(binding, code)[0]?.start ?? 0}#`,
    exported: route && isKey ? exportId(graph.trailOf(source.realPath, route)) : undefined,
    isExporting: isKey && route.source === OWN_EXPORTS && route.path.length === 1,
  };
}

/** A shorthand is one name, unless it is better spelled out: `const { f } = ns` reads a property as any other does. */
function holdsTogether({ source, script, node }: NameMention): boolean {
  const file = script.file();
  const pattern = file.ancestor(
    node,
    ({ type }) => type !== 'Property' && type !== 'AssignmentPattern',
  );
  // A test's own variable does not name the export that it stands in for.
  if (pattern && mockReturning(pattern, file)) {
    return false;
  }
  const holder = pattern?.type === 'ObjectPattern' ? file.parent(pattern) : undefined;
  const init = holder && childAt(holder, 'init');
  if (
    holder?.type === 'AssignmentExpression' ||
    (init && withoutCasts(init).type === 'Identifier')
  ) {
    return false;
  }
  const binding = scopesOf(file).bindingOf(node);
  return !binding || hiddenUse(binding, source, script) === undefined;
}

/** `everywhere` is asked for only if the name is exported or imported. */
export function mentionsTiedTo(
  start: NameMention,
  project: Project,
  everywhere: () => readonly ProjectFile[],
): TiedMentions {
  const name = spelledName(start.node) ?? '';
  const mentionsIn = (source: ProjectFile): NameMention[] =>
    codeIn(source, (node) => spelledName(node) === name).map((code) => mentionOf(code, project));
  const own = mentionsIn(start.source);
  const seed = start.variable ?? start.exported ?? '';
  const near = connected(seed, own, () => true);
  if (!near.members.some(({ exported }) => exported !== undefined)) {
    return near;
  }
  const need = needWords(name, 'string');
  const candidates = everywhere().filter(
    ({ realPath, text }) => realPath !== start.source.realPath && mayMatch(need, text),
  );
  const all = [...own, ...project.gather(candidates, mentionsIn)];
  const made = new Set(all.flatMap(({ exported, isExporting }) => (isExporting ? [exported] : [])));
  // The export of a dependency keeps its name, and the import gets an `as`.
  return connected(seed, all, (exported) => made.has(exported));
}

function connected(
  seed: string,
  mentions: readonly NameMention[],
  isOurs: (exported: string) => boolean,
): TiedMentions {
  const idsOf = ({ variable, exported }: NameMention): string[] => [
    ...(variable === undefined ? [] : [variable]),
    ...(exported !== undefined && isOurs(exported) ? [exported] : []),
  ];
  const byNode = new Map(mentions.map((mention) => [mention.node, mention]));
  const ties = new Map<string, string[]>();
  for (const mention of mentions) {
    const twin = byNode.get(otherSideOfShorthand(mention.node, mention.script.file()) as Node);
    const isTied = twin && holdsTogether(mention) && holdsTogether(twin);
    const tied = [...idsOf(mention), ...(isTied ? idsOf(twin) : [])];
    if (tied.length > 1) {
      for (const id of tied) {
        entryOf(ties, id, () => []).push(...tied);
      }
    }
  }
  const ids = new Set([seed]);
  for (const id of ids) {
    for (const other of ties.get(id) ?? []) {
      ids.add(other);
    }
  }
  const belongs = (mention: NameMention): boolean => idsOf(mention).some((id) => ids.has(id));
  return {
    ids,
    members: mentions.filter(belongs),
    strangers: mentions.filter((mention) => !belongs(mention)),
  };
}
