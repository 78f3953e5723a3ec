// The mentions of a name that have to change together. `import { f }` ties a variable to an export,
// and `import { f as g }` does not.
import { needWords } from '../../core/query/match/needs';
import { mayMatch } from '../../core/query/match/screen';
import { entryOf } from '../../core/text/lazy';
import { childAt, type Node } from '../../core/tree/nodes';
import { type SourceFile, wholeOf } from '../../core/tree/source-file';
import { mockReturning } from '../../languages/javascript/modules/loaders';
import type { Hop } from '../../languages/javascript/modules/module-lookup';
import { OWN_EXPORTS, type Route, routesOf } from '../../languages/javascript/modules/routes';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { STRING_WORDS } from '../../languages/javascript/selectors/word-kinds';
import { declaredOrImportedNames } from '../../languages/javascript/syntax/declared-names';
import { otherSideOfShorthand } from '../../languages/javascript/syntax/names';
import { withoutCasts } from '../../languages/javascript/syntax/operands';
import { declarationsOf } from './definitions';
import { exportedObjectOf } from './exported-object';
import { hiddenUse } from './hidden-uses';
import { codeIn, isExportSyntax, spelledName } from './names';
import type { Code, Project, ProjectFile } from './project';

/** A place that spells the name. It may name a variable, an export, both or neither. */
export interface NameMention extends Code {
  readonly variableId: string | undefined;
  readonly exportId: string | undefined;
  /** It makes that export, where others only take it. */
  readonly isExporting: boolean;
}

export interface TiedMentions {
  readonly members: readonly NameMention[];
  /** The ids of the variables and exports that they name. */
  readonly ids: ReadonlySet<string>;
  /** All other mentions of the same name in the files that were read. */
  readonly namesakes: readonly NameMention[];
}

/** A trail names the export of the first module that writes it. `x.d.ts` counts as `x.js`. */
export function idOfExport(trail: readonly Hop[]): string | undefined {
  const hop = trail.find(({ exported }) => exported);
  return hop && `${hop.file.replace(/\.d\.([mc]?)ts$/, '.$1js')}\0${hop.name}`;
}

function idOfVariable(binding: Binding, code: Code): string {
  const start = declarationsOf(binding, code)[0]?.start ?? 0;
  return `${code.source.realPath}\0${start}#`;
}

/** Whether the name is the `f` of `export function f() {}` or the like. */
function isDeclaredExport(node: Node, file: SourceFile): boolean {
  const statement = file.ancestor(node, isExportSyntax);
  return (
    statement?.type === 'ExportNamedDeclaration' &&
    declaredOrImportedNames(statement).includes(wholeOf(node))
  );
}

/** The route of a name that `declare module "m" { … }` adds to `m`. */
function routeOfAugmentation(node: Node, file: SourceFile): Route | undefined {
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
function routeOnExportedObject({ source, script, node }: Code, name: string): Route | undefined {
  if (!source.text.includes('exports')) {
    return undefined;
  }
  const { isCommonJs, exports } = source.links();
  if (!isCommonJs || !exports.has(name)) {
    return undefined;
  }
  const { keys, isCertain } = exportedObjectOf(script.file());
  return isCertain && keys.has(node) ? { source: OWN_EXPORTS, path: [name] } : undefined;
}

/** The route to the export that the node names, if it names one. */
function routeToExport(code: Code, binding: Binding | undefined): Route | undefined {
  const { script, node } = code;
  const file = script.file();
  const name = spelledName(node) ?? '';
  if (binding?.isTopLevel && isDeclaredExport(node, file)) {
    return { source: OWN_EXPORTS, path: [name] };
  }
  const route =
    routeOfAugmentation(node, file) ??
    routesOf(file).ofKey(node) ??
    routeOnExportedObject(code, name);
  // The `k` of `ns[k]` is only a variable, even where its value is known to name an export.
  return route?.path.at(-1) === name ? route : undefined;
}

export function mentionOf(code: Code, { graph }: Project): NameMention {
  const binding = scopesOf(code.script.file()).bindingOf(code.node);
  const route = routeToExport(code, binding);
  return {
    ...code,
    variableId: binding && idOfVariable(binding, code),
    exportId: route && idOfExport(graph.trailOf(code.source.realPath, route)),
    isExporting: route?.source === OWN_EXPORTS && route.path.length === 1,
  };
}

/** `allFiles` is called only if the name is exported or imported. */
export function mentionsTiedTo(
  first: NameMention,
  project: Project,
  allFiles: () => readonly ProjectFile[],
): TiedMentions {
  const name = spelledName(first.node) ?? '';
  const mentionsIn = (source: ProjectFile): NameMention[] =>
    codeIn(source, (node) => spelledName(node) === name).map((code) => mentionOf(code, project));
  const firstId = first.variableId ?? first.exportId ?? '';

  const inOwnFile = mentionsIn(first.source);
  const tiedInOwnFile = followTies(firstId, inOwnFile, () => true);
  if (tiedInOwnFile.members.every(({ exportId }) => exportId === undefined)) {
    return tiedInOwnFile;
  }

  const need = needWords(name, STRING_WORDS);
  const otherFiles = allFiles().filter(
    ({ realPath, text }) => realPath !== first.source.realPath && mayMatch(need, text),
  );
  const mentions = [...inOwnFile, ...project.gather(otherFiles, mentionsIn)];
  const exporting = mentions.filter(({ isExporting }) => isExporting);
  const ownExports = new Set(exporting.map(({ exportId }) => exportId));
  // The export of a dependency keeps its name, and the import gets an `as`.
  return followTies(firstId, mentions, (exportId) => ownExports.has(exportId));
}

function followTies(
  firstId: string,
  mentions: readonly NameMention[],
  mayRename: (exportId: string) => boolean,
): TiedMentions {
  const idsOf = ({ variableId, exportId }: NameMention): string[] => {
    const isRenamable = exportId !== undefined && mayRename(exportId);
    return [variableId, isRenamable ? exportId : undefined].filter((id) => id !== undefined);
  };
  const ties = tiesAmong(mentions, idsOf);
  const ids = new Set([firstId]);
  // The loop also reaches the ids that are added as it runs.
  for (const id of ids) {
    for (const other of ties.get(id) ?? []) {
      ids.add(other);
    }
  }
  const isMember = (mention: NameMention): boolean => idsOf(mention).some((id) => ids.has(id));
  return {
    ids,
    members: mentions.filter(isMember),
    namesakes: mentions.filter((mention) => !isMember(mention)),
  };
}

/** For each id, those that share a mention or a shorthand with it. */
function tiesAmong(
  mentions: readonly NameMention[],
  idsOf: (mention: NameMention) => string[],
): Map<string, string[]> {
  const byNode = new Map(mentions.map((mention) => [mention.node, mention]));
  const ties = new Map<string, string[]>();
  for (const mention of mentions) {
    const ids = idsOf(mention);
    const otherNode = otherSideOfShorthand(mention.node, mention.script.file());
    const otherSide = otherNode && byNode.get(otherNode);
    if (otherSide && staysShorthand(mention) && staysShorthand(otherSide)) {
      ids.push(...idsOf(otherSide));
    }
    if (ids.length > 1) {
      for (const id of ids) {
        entryOf(ties, id, () => []).push(...ids);
      }
    }
  }
  return ties;
}

/** Whether this side of a shorthand changes with the other. If not, the two are spelled out. */
function staysShorthand({ source, script, node }: NameMention): boolean {
  const file = script.file();
  const object = file.ancestor(
    node,
    ({ type }) => type !== 'Property' && type !== 'AssignmentPattern',
  );
  // A test's own variable does not name the export that it stands in for.
  if (object && mockReturning(object, file)) {
    return false;
  }
  // `const { f } = ns` and `({ f } = ns)` read a property as any other code does.
  const holder = object?.type === 'ObjectPattern' ? file.parent(object) : undefined;
  const init = holder && childAt(holder, 'init');
  const readsVariable = init !== undefined && withoutCasts(init).type === 'Identifier';
  if (readsVariable || holder?.type === 'AssignmentExpression') {
    return false;
  }
  const binding = scopesOf(file).bindingOf(node);
  return !binding || hiddenUse(binding, source, script) === undefined;
}
