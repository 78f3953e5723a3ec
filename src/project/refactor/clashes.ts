// What refuses a rename: a name that is taken, or a use that would mean something else afterwards.
import { judge } from '../../core/edit/verify/judge';
import { splicedRevision, spliceOf } from '../../core/edit/verify/revision';
import { reparse } from '../../core/edit/verify/verify';
import { applyEdits, type Edit, offsetsBefore } from '../../core/text/edits';
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { OWN_EXPORTS, routesOf } from '../../languages/javascript/modules/routes';
import { type Binding, scopesOf } from '../../languages/javascript/scopes/scopes';
import { nameOf } from '../../languages/javascript/syntax/names';
import type { Problem } from '../workspace/problem';
import { exportedObjectOf } from './exported-object';
import { codeIn, spelledName } from './names';
import { type ProjectFile, remarkAt, spotOf } from './project';
import type { RenamedExport } from './renamed-export';

export interface Clash {
  readonly start: number;
  readonly message: string;
}

interface Variable {
  readonly node: Node;
  /** Nothing, for a global. */
  readonly binding: Binding | undefined;
}

/** Each declaration and use of a variable with one of these names, in source order. */
function variablesOf(file: SourceFile, names: readonly string[]): Variable[] {
  const scopes = scopesOf(file);
  const declared = [...scopes.allBindings()].flatMap((binding) =>
    binding.declarations.map(({ name }) => [name, binding] as const),
  );
  return [...new Map([...scopes.allUses(), ...declared])]
    .filter(([node]) => names.includes(nameOf(node) ?? ''))
    .map(([node, binding]) => ({ node, binding }))
    .sort((a, b) => a.node.start - b.node.start);
}

/** For each mention, the index of the one that declares its variable. A sound rename changes none of these. */
function declarersOf(variables: readonly Variable[]): (number | undefined)[] {
  const indexes = new Map<Node | undefined, number>(
    variables.map(({ node }, index) => [node, index]),
  );
  return variables.map(({ binding }) => indexes.get(binding?.declarations[0]?.name));
}

/** `old` and `fresh` are the same mentions, before and after. */
function rebinding(
  old: readonly Variable[],
  fresh: readonly Variable[],
  renamed: ReadonlySet<Node>,
  from: string,
  to: string,
): Clash | undefined {
  const count = (variable: Variable | undefined): number =>
    variable?.binding?.declarations.length ?? 0;
  const declares = ({ node, binding }: Variable): boolean =>
    binding?.declarations.some(({ name }) => name === node) ?? false;
  const taken = old.find(
    (each, at) => !renamed.has(each.node) && declares(each) && count(fresh[at]) > count(each),
  );
  if (taken) {
    return {
      start: taken.node.start,
      message: `${to} is already declared in this scope, and would clash with ${from}`,
    };
  }
  const [before, after] = [declarersOf(old), declarersOf(fresh)];
  const moved = old.find((_, at) => before[at] !== after[at]);
  if (!moved) {
    return undefined;
  }
  const message = renamed.has(moved.node)
    ? `this use of ${from} would be shadowed by another ${to}`
    : `this use of ${to} would be shadowed by the renamed ${from}`;
  return { start: moved.node.start, message };
}

export function scopeClashes(
  file: SourceFile,
  edits: readonly Edit[],
  renamed: ReadonlySet<Node>,
  from: string,
  to: string,
): Clash[] {
  const { file: after, faults } = reparse(applyEdits(file.text, edits), file);
  const [old, fresh] = [variablesOf(file, [from, to]), after ? variablesOf(after, [from, to]) : []];
  const rebound =
    old.length === fresh.length ? rebinding(old, fresh, renamed, from, to) : undefined;
  if (rebound) {
    return [rebound];
  }
  const [fault] = faults;
  if (fault) {
    const start = offsetsBefore(edits)(fault.offsets[0] ?? 0);
    return [
      {
        start,
        message: `the new name would clash, or not parse: ${fault.message.replace(/\.$/, '')}`,
      },
    ];
  }
  const changed = after ? changesOfMeaning(file, after, edits) : [];
  if (changed.length > 0 || old.length === fresh.length) {
    return changed;
  }
  return [
    {
      start: edits[0]?.start ?? 0,
      message: `${to} would not be read as a variable everywhere in this file`,
    },
  ];
}

/** A rename has nothing to repair, and is all or nothing, so whatever the checks of meaning find refuses it. */
function changesOfMeaning(before: SourceFile, after: SourceFile, edits: readonly Edit[]): Clash[] {
  const { findings } = judge([splicedRevision(before, after, edits.map(spliceOf))], {});
  return findings.map(({ subject, message }) => ({
    start: subject.start,
    message: message.replace(/\.$/, ''),
  }));
}

/** A module that exports the old name, if only through `export *`, must not have the new one. */
export function exportClashes(exposure: RenamedExport, to: string): Problem[] {
  const { project, modules, name: from } = exposure;
  const twice = project.gather(modules, (source) => {
    const taken = writtenExport(source, to, exposure) ?? keyOfExportedObject(source, to);
    const message = `${source.path} would export ${to} twice: this one would clash with the renamed ${from}`;
    return taken ? [remarkAt(taken, message)] : [];
  });
  return twice.length > 0 ? twice : assignedByImporters(exposure, to);
}

type Place = Parameters<typeof remarkAt>[0];

function writtenExport(
  { realPath }: ProjectFile,
  name: string,
  { project }: RenamedExport,
): Place | undefined {
  const hop = project.graph
    .trailOf(realPath, { source: OWN_EXPORTS, path: [name] })
    .find(({ exported }) => exported);
  const source = hop && project.open(hop.file);
  return source && hop.exported && { source, start: hop.exported.at.start };
}

/** `App.g`, after `module.exports = App`. */
function keyOfExportedObject(source: ProjectFile, name: string): Place | undefined {
  for (const { file, offset } of source.links().isCommonJs ? source.document().scripts() : []) {
    const { keys, callable } = exportedObjectOf(file());
    const isBuiltIn = /^(name|length|prototype)$/.test(name);
    const taken =
      [...keys].find((key) => spelledName(key) === name) ?? (isBuiltIn ? callable : undefined);
    if (taken) {
      return { source, start: taken.start + offset };
    }
  }
  return undefined;
}

/** `require("./a").g = 1` adds to the exports of a CommonJS module. */
function assignedByImporters(exposure: RenamedExport, to: string): Problem[] {
  const { project, modules, sources, name: from } = exposure;
  const open = new Set(
    modules.flatMap(({ realPath, links }) => (links().isCommonJs ? [realPath] : [])),
  );
  return project.gather(open.size > 0 ? sources : [], (source) => {
    const { realPath, text, links } = source;
    if (
      !text.includes(to) ||
      !project.graph.mayImport(realPath, links(), (file) => open.has(file))
    ) {
      return [];
    }
    const assigns = (node: Node, file: SourceFile): boolean => {
      const route =
        node.type === 'AssignmentExpression' ? routesOf(file).ofValue(node.left) : undefined;
      return (
        route?.path.at(-1) === to &&
        exposure.isExportOf(realPath, { ...route, path: route.path.slice(0, -1) })
      );
    };
    const message = `this adds ${to} to the module's exports, and would clash with the renamed ${from}`;
    return codeIn(source, assigns).map((code) => remarkAt(spotOf(code), message));
  });
}
