// A rename is all or nothing: its edits are made, the results are parsed again, and any fault refuses the whole.
import { type Edit, shiftEdits } from '../../core/text/edits';
import { entryOf, lazy } from '../../core/text/lazy';
import { bySourceOrder } from '../../core/text/range';
import type { Node } from '../../core/tree/nodes';
import { parseAs } from '../../languages/javascript/parse/parse';
import { scopesOf } from '../../languages/javascript/scopes/scopes';
import { nameAlone, otherSideOfShorthand } from '../../languages/javascript/syntax/names';
import type { FileChange } from '../runner/changes';
import { cannotHold } from '../workspace/encoding';
import type { Problem } from '../workspace/problem';
import { exportClashes, scopeClashes } from './clashes';
import { hiddenUse, isUsedByMarkup } from './hidden-uses';
import { inClosingTag, spelledName } from './names';
import { type Code, type Project, type ProjectFile, remarkAt, spotOf } from './project';
import { RenamedExport } from './renamed-export';
import { declaresGlobal, ScriptGlobal } from './script-globals';
import { mentionOf, mentionsTiedTo, type NameMention, type TiedMentions } from './tied-mentions';
import { unfollowedUses } from './unfollowed';

export interface Renaming {
  /** None, if anything was refused. */
  readonly changes: readonly FileChange[];
  readonly refused: readonly Problem[];
  /** Uses that could not be followed, and are left as they are. */
  readonly left: readonly Problem[];
}

/** Whether a variable may have this name, in a module too. */
export function isVariableName(name: string): boolean {
  if (!/^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(name) || name === 'undefined') {
    return false;
  }
  return (
    parseAs(`let ${name};`, { syntax: 'js', sourceType: 'module', parser: 'oxc' }, 'all').faults
      .length === 0
  );
}

/** `targets` are names, and have to be mentions of one thing. */
export function rename(
  targets: readonly [Code, ...Code[]],
  to: string,
  project: Project,
): Renaming {
  const start = mentionOf(targets[0], project);
  const from = spelledName(start.node) ?? '';
  const everywhere = lazy(() => [...project.sources(), ...project.others()]);
  const family = mentionsTiedTo(start, project, everywhere);
  const inPaths = new Set(project.sources().map(({ realPath }) => realPath));
  const isInPaths = ({ source }: NameMention): boolean => inPaths.has(source.realPath);
  const refused = objections(targets, family, from, project, isInPaths);
  if (refused.length > 0 || from === to) {
    return { changes: [], refused, left: [] };
  }

  const bySource = new Map<ProjectFile, NameMention[]>();
  for (const member of family.members.filter(isInPaths)) {
    entryOf(bySource, member.source, () => []).push(member);
  }
  const isExported = family.members.some(({ exported }) => exported !== undefined);
  const exposure = new RenamedExport(family, from, project, isExported ? everywhere() : []);
  const globalHome = family.members.find(declaresGlobal);
  const global = globalHome && new ScriptGlobal(globalHome, project, everywhere());
  refused.push(...exportClashes(exposure, to), ...(global?.clashes(to) ?? []));
  const changes = [...bySource].map(([source, members]) =>
    changeOf(source, members, from, to, refused),
  );
  if (refused.length > 0) {
    return { changes: [], refused, left: [] };
  }
  const outside = family.members
    .filter((member) => !isInPaths(member) && member.exported !== undefined)
    .map((member) =>
      remarkAt(spotOf(member), `this use of ${from} is outside the paths that the REPL was given`),
    );
  return {
    changes: changes.sort((a, b) => (a.file < b.file ? -1 : 1)),
    refused,
    left: oncePerPlace([
      ...outside,
      ...unfollowedUses(family, exposure),
      ...(global?.unfollowedUses(from, to) ?? []),
    ]),
  };
}

function oncePerPlace(problems: readonly Problem[]): Problem[] {
  const byPlace = new Map<string, Problem>();
  for (const problem of problems) {
    entryOf(byPlace, [problem.file, problem.line, problem.column].join(), () => problem);
  }
  return [...byPlace.values()];
}

function objections(
  targets: readonly Code[],
  { members, ids }: TiedMentions,
  from: string,
  project: Project,
  isInPaths: (mention: NameMention) => boolean,
): Problem[] {
  const refuse = (code: Code, reason: string): Problem[] => [remarkAt(spotOf(code), reason)];
  for (const target of targets) {
    const { variable, exported } = mentionOf(target, project);
    if (members.length === 0 || from === 'default') {
      return refuse(target, whyNot(target, from));
    }
    if (!ids.has(variable ?? exported ?? '')) {
      return refuse(
        target,
        `this is not the same ${from} as the first of the set. Narrow it to one, as with .pick`,
      );
    }
  }
  const seen = new Set<string | undefined>();
  return members.flatMap((member) => {
    const { source, script, node, variable, isExporting } = member;
    if (!isInPaths(member)) {
      const isNeeded = isExporting || source === targets[0]?.source;
      return isNeeded
        ? refuse(member, `${from} is declared here, outside the paths that the REPL was given`)
        : [];
    }
    const binding = seen.has(variable) ? undefined : scopesOf(script.file()).bindingOf(node);
    seen.add(variable);
    const reason = binding && hiddenUse(binding, source, script);
    return reason ? refuse(member, `${from} has to keep its name: ${reason}`) : [];
  });
}

function whyNot({ script, node }: Code, name: string): string {
  if (name === 'default') {
    return 'a default export has no name to change. Rename the variable';
  }
  return scopesOf(script.file()).isGlobal(node)
    ? `${name} is a global that this file does not declare. To change its uses, write (global ${name}).replace("…")`
    : `${name} is neither a variable nor an export of these files. To change it here, use .replace("…")`;
}

function changeOf(
  source: ProjectFile,
  members: readonly NameMention[],
  from: string,
  to: string,
  refused: Problem[],
): FileChange {
  const edits = [...new Set(members.map(({ script }) => script))].flatMap((script) => {
    const here = members.filter((member) => member.script === script);
    const renamed = new Set(here.map(({ node }) => node));
    const made = new Map(
      here.flatMap((member) => editsFor(member, renamed, to)).map((edit) => [edit.start, edit]),
    );
    const sorted = [...made.values()].sort(bySourceOrder);
    for (const { start, message } of scopeClashes(script.file(), sorted, renamed, from, to)) {
      refused.push(remarkAt({ source, start: start + script.offset }, message));
    }
    const shown = here.find(({ node }) => scopesOf(script.file()).bindingOf(node)?.isTopLevel);
    if (shown && isUsedByMarkup(to, source, script)) {
      refused.push(
        remarkAt(
          spotOf(shown),
          `the markup round the script mentions a ${to}, which this would shadow`,
        ),
      );
    }
    return shiftEdits(sorted, script.offset);
  });
  edits.sort(bySourceOrder);
  const lacking = cannotHold(to, source.encoding);
  if (lacking) {
    refused.push({ file: source.path, message: lacking });
  }
  const { path: file, text: before, encoding } = source;
  return { file, before, encoding, edits, count: edits.length, refused: [], warnings: [] };
}

function editsFor({ script, node }: NameMention, renamed: ReadonlySet<Node>, to: string): Edit[] {
  const file = script.file();
  const { start, end } = nameAlone(node, file);
  if (node.type === 'Literal' || node.type === 'TemplateLiteral') {
    return [{ start: start + 1, end: end - 1, text: to }];
  }
  const closing = node.type === 'JSXIdentifier' ? inClosingTag(node, file) : undefined;
  if (closing) {
    return [node, closing].map((name) => ({ start: name.start, end: name.end, text: to }));
  }
  const [twin, seat] = [otherSideOfShorthand(node, file), file.seatOf(node)];
  if (!twin || !seat || renamed.has(twin)) {
    return [{ start, end, text: to }];
  }
  // The other side of a shorthand keeps its name.
  const joint = seat.parent.type.endsWith('Specifier') ? ' as ' : ': ';
  const comesFirst =
    seat.key ===
    (seat.parent.type === 'ExportSpecifier' ? 'local' : joint === ': ' ? 'key' : 'imported');
  const old = file.slice({ start, end });
  return [{ start, end, text: comesFirst ? to + joint + old : old + joint + to }];
}
