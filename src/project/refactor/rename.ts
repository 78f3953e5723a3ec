// Renames a variable or an export across files. It is all or nothing: any fault refuses the whole.
import { entryOf, lazy } from '../../core/text/lazy';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import type { FileChange } from '../runner/changes';
import type { Problem } from '../workspace/problem';
import { exportClashes } from './export-clashes';
import { hiddenUse } from './hidden-uses';
import { spelledName } from './names';
import { type Code, type Project, type ProjectFile, remarkAt, spotOf } from './project';
import { renameInFile } from './rename-edits';
import { RenamedExport } from './renamed-export';
import { declaresGlobal, ScriptGlobal } from './script-globals';
import { mentionOf, mentionsTiedTo, type TiedMentions } from './tied-mentions';
import { unfollowedUses } from './unfollowed';

export interface Renaming {
  /** There are none if anything was refused. */
  readonly changes: readonly FileChange[];
  readonly refused: readonly Problem[];
  /** Uses that could not be followed, and are left as they are. */
  readonly left: readonly Problem[];
}

/** `names` have to be mentions of one thing. */
export function rename(names: readonly [Code, ...Code[]], to: string, project: Project): Renaming {
  const first = mentionOf(names[0], project);
  const from = spelledName(first.node) ?? '';
  const allFiles = lazy(() => [...project.sources(), ...project.others()]);
  const tied = mentionsTiedTo(first, project, allFiles);
  const givenPaths = new Set(project.sources().map(({ realPath }) => realPath));
  const isInPaths = ({ source }: Code): boolean => givenPaths.has(source.realPath);

  const objection = objectionToChoice(names, tied, from, project);
  const refused = objection ? [objection] : objectionsToMembers(tied, first, from, isInPaths);
  if (refused.length > 0 || from === to) {
    return { changes: [], refused, left: [] };
  }

  const isExported = tied.members.some(({ exportId }) => exportId !== undefined);
  const renamed = new RenamedExport(tied, from, project, isExported ? allFiles() : []);
  const globalDeclaration = tied.members.find(declaresGlobal);
  const global = globalDeclaration && new ScriptGlobal(globalDeclaration, project, allFiles());
  refused.push(...exportClashes(renamed, to), ...(global?.clashes(to) ?? []));

  const changes: FileChange[] = [];
  for (const [source, mentions] of groupByFile(tied.members.filter(isInPaths))) {
    const result = renameInFile(source, mentions, from, to);
    changes.push(result.change);
    refused.push(...result.refused);
  }
  if (refused.length > 0) {
    return { changes: [], refused, left: [] };
  }
  changes.sort((a, b) => (a.file < b.file ? -1 : 1));

  const outside = tied.members.filter(
    (member) => !isInPaths(member) && member.exportId !== undefined,
  );
  const outsideMessage = `this use of ${from} is outside the paths that the REPL was given`;
  const left = oncePerPlace([
    ...outside.map((member) => remarkAt(spotOf(member), outsideMessage)),
    ...unfollowedUses(tied, renamed),
    ...(global?.unfollowedUses(from, to) ?? []),
  ]);
  return { changes, refused, left };
}

function groupByFile(mentions: readonly Code[]): Map<ProjectFile, Code[]> {
  const groups = new Map<ProjectFile, Code[]>();
  for (const mention of mentions) {
    entryOf(groups, mention.source, () => []).push(mention);
  }
  return groups;
}

function oncePerPlace(problems: readonly Problem[]): Problem[] {
  const byPlace = new Map<string, Problem>();
  for (const problem of problems) {
    entryOf(byPlace, [problem.file, problem.line, problem.column].join(), () => problem);
  }
  return [...byPlace.values()];
}

/** The names that the user chose must all stand for one thing, and one that can be renamed. */
function objectionToChoice(
  names: readonly Code[],
  { members, ids }: TiedMentions,
  from: string,
  project: Project,
): Problem | undefined {
  for (const name of names) {
    if (members.length === 0 || from === 'default') {
      return remarkAt(spotOf(name), whyNotRenamable(name, from));
    }
    const { variableId, exportId } = mentionOf(name, project);
    if (!ids.has(variableId ?? exportId ?? '')) {
      const message = `this is not the same ${from} as the first of the set. Narrow it to one, as with .pick`;
      return remarkAt(spotOf(name), message);
    }
  }
  return undefined;
}

function whyNotRenamable({ script, node }: Code, name: string): string {
  if (name === 'default') {
    return 'a default export has no name to change. Rename the variable';
  }
  return scopesOf(script.file()).isGlobal(node)
    ? `${name} is a global that this file does not declare. To change its uses, write (global ${name}).replace("…")`
    : `${name} is neither a variable nor an export of these files. To change it here, use .replace("…")`;
}

/** Finds the mentions that would have to change with the first, and cannot. */
function objectionsToMembers(
  { members }: TiedMentions,
  first: Code,
  from: string,
  isInPaths: (mention: Code) => boolean,
): Problem[] {
  const objections: Problem[] = [];
  const checkedVariables = new Set<string | undefined>();
  for (const member of members) {
    const { source, script, node, variableId, isExporting } = member;
    if (!isInPaths(member)) {
      if (isExporting || source === first.source) {
        const message = `${from} is declared here, outside the paths that the REPL was given`;
        objections.push(remarkAt(spotOf(member), message));
      }
    } else if (!checkedVariables.has(variableId)) {
      checkedVariables.add(variableId);
      const binding = scopesOf(script.file()).bindingOf(node);
      const reason = binding && hiddenUse(binding, source, script);
      if (reason) {
        objections.push(remarkAt(spotOf(member), `${from} has to keep its name: ${reason}`));
      }
    }
  }
  return objections;
}
