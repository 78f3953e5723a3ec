import { isBuiltin } from 'node:module';
import type { Change } from '../../../../../core/edit/plan/model';
import type { MoveRequest } from '../../../../../core/edit/plan/rules';
import type { Node } from '../../../../../core/tree/nodes';
import { SourceFile, wholeOf } from '../../../../../core/tree/source-file';
import { moduleFrom } from '../../../imports/wanted';
import { exportNamedBy, exportReachedBy, type ImportedExport } from '../../../modules/imported';
import { routesOf } from '../../../modules/routes';
import { isSameModule } from '../../../modules/same-module';
import { memberOf } from '../../../syntax/accesses';
import { isIdentifier } from '../../../syntax/kinds';

/** One match of `:becomes`, with where its export comes from and where it goes. */
export interface Move {
  readonly change: Change;
  readonly node: Node;
  readonly reached: ImportedExport;
  /** As this file has to spell it. Nothing, if the export stays in its module. */
  readonly module: string | undefined;
  readonly name: string;
  /** The module is loaded as CommonJS, where its default is the whole of it. */
  readonly isRequired: boolean;
  /** It is read from the default export, as `exists` is after `import fs from "fs"`. */
  readonly isOnDefault: boolean;
}

/**
 * Nothing for a match that is where it should be, for a plain use, which follows its import, and
 * for a `require("m");` that uses no export.
 */
export function moveOf(request: MoveRequest, file: SourceFile): Move | undefined {
  const { change, name } = request;
  const node = wholeOf(change.match.node);
  const reached = isIdentifier(node)
    ? undefined
    : (exportNamedBy(node, file) ?? exportReachedBy(node, file));
  if (!reached) {
    return undefined;
  }
  const keepsName = reached.names.includes(name);
  const module = newModule(request, reached.module, keepsName, file);
  const isOnlyForEffects = file.parent(node)?.type === 'ExpressionStatement' && !memberOf(node);
  if (keepsName ? module === undefined : isOnlyForEffects) {
    return undefined;
  }
  const routes = routesOf(file);
  const route = node.type === 'Property' ? routes.ofKey(node.key) : routes.ofValue(node);
  const isOnDefault = route?.path.length === 2;
  return {
    change,
    node,
    reached,
    module,
    name,
    isRequired: route?.isRequired ?? false,
    isOnDefault,
  };
}

function newModule(
  request: MoveRequest,
  written: string,
  keepsName: boolean,
  file: SourceFile,
): string | undefined {
  const spelled = moduleFrom(request, file.path);
  if ([request.module, spelled, `node:${spelled}`].includes(written)) {
    return undefined;
  }
  // A rule that keeps the name can only be about the spelling, as from `fs` to `node:fs`.
  if (!keepsName && isSameModule(spelled, written, file.path)) {
    return undefined;
  }
  const needsPrefix =
    written.startsWith('node:') && isBuiltin(`node:${spelled}`) && isBuiltin(spelled);
  return needsPrefix ? `node:${spelled}` : spelled;
}
