// Refuses to rename an export to a name that its module exports already.
import type { Node } from '../../core/tree/nodes';
import type { SourceFile } from '../../core/tree/source-file';
import { routesOf } from '../../languages/javascript/modules/routes';
import type { Problem } from '../workspace/problem';
import { exportedObjectOf } from './exported-object';
import { codeIn, spelledName } from './names';
import { type ProjectFile, remarkAt, spotOf, type SpotStart } from './project';
import { placeOfExport, type RenamedExport } from './renamed-export';

/** Every function and class has these properties. */
const BUILT_IN_KEYS: ReadonlySet<string> = new Set(['name', 'length', 'prototype']);

/** A module that exports the old name, if only through `export *`, must not have the new one. */
export function exportClashes(renamed: RenamedExport, to: string): Problem[] {
  const { project, modules, name: from } = renamed;
  const exportedTwice = project.gather(modules, (source) => {
    const taken = placeOfExport(source, to, project) ?? keyOfExportedObject(source, to);
    const message = `${source.path} would export ${to} twice: this one would clash with the renamed ${from}`;
    return taken ? [remarkAt(taken, message)] : [];
  });
  return exportedTwice.length > 0 ? exportedTwice : assignedByImporters(renamed, to);
}

/** Finds the `g` of `App.g`, in a file that has `module.exports = App`. */
function keyOfExportedObject(source: ProjectFile, name: string): SpotStart | undefined {
  if (!source.links().isCommonJs) {
    return undefined;
  }
  for (const { file, offset } of source.document().scripts()) {
    const { keys, callable } = exportedObjectOf(file());
    const spelled = [...keys].find((key) => spelledName(key) === name);
    const builtIn = BUILT_IN_KEYS.has(name) ? callable : undefined;
    const taken = spelled ?? builtIn;
    if (taken) {
      return { source, start: taken.start + offset };
    }
  }
  return undefined;
}

/** `require("./a").g = 1` adds to the exports of a CommonJS module. */
function assignedByImporters(renamed: RenamedExport, to: string): Problem[] {
  const { project, modules, sources, name: from } = renamed;
  const commonJsModules = modules.filter((module) => module.links().isCommonJs);
  if (commonJsModules.length === 0) {
    return [];
  }
  const assignable = new Set(commonJsModules.map(({ realPath }) => realPath));
  const message = `this adds ${to} to the module's exports, and would clash with the renamed ${from}`;
  return project.gather(sources, (source) => {
    const { realPath, text, links } = source;
    const mayAssign =
      text.includes(to) &&
      project.graph.mayImport(realPath, links(), (file) => assignable.has(file));
    if (!mayAssign) {
      return [];
    }
    const assignsNewName = (node: Node, file: SourceFile): boolean => {
      if (node.type !== 'AssignmentExpression') {
        return false;
      }
      const route = routesOf(file).ofValue(node.left);
      if (route?.path.at(-1) !== to) {
        return false;
      }
      return renamed.isExportOf(realPath, { ...route, path: route.path.slice(0, -1) });
    };
    return codeIn(source, assignsNewName).map((code) => remarkAt(spotOf(code), message));
  });
}
