// `(file …)`: a module by its file, as the source of an `import`.
import type { FormCall } from '../../../core/query/compile/declaration';
import type { TextReader } from '../../../core/query/compile/form-context';
import { type Form, isList, textOfAtom } from '../../../core/query/forms';
import { ANYTHING, type Matcher, where } from '../../../core/query/match/matcher';
import type { Scene } from '../../../core/query/match/state';
import { SyngError } from '../../../core/text/error';
import { relativePathOf } from '../../../core/text/paths';
import type { Node } from '../../../core/tree/nodes';
import { type SourceFile, viewOf } from '../../../core/tree/source-file';
import type { Hop, ModuleLookup } from '../modules/module-lookup';
import { plainText } from '../syntax/values';
import { STRING_WORDS } from './word-kinds';

/**
 * A module that an import can be said to come from, with the name that it has there. An import that
 * goes through re-exports has one for each hop.
 */
export interface Supplier {
  /** The importer's own source string, or a view of it that stands for one hop. */
  readonly source: Node;
  readonly name: string;
}

interface HopOfView {
  readonly hop: Hop;
  readonly trail: readonly Hop[];
  /** The hop is to the module that the importer names. */
  readonly isWritten: boolean;
}

const hopsByView = new WeakMap<Node, HopOfView>();

/** How `(file …)` finds the `(import …)` whose source it is. */
const importsByReader = new WeakMap<TextReader, FormCall>();

/** Compiles the `source` operand of an `import`. A string there tests what the importer wrote. */
export function sourceOperand(call: FormCall): Matcher {
  const reader: TextReader = { read: writtenSource, words: STRING_WORDS };
  importsByReader.set(reader, call);
  return call.text(0, reader);
}

function writtenSource(source: Node, file: SourceFile): string | undefined {
  const isLaterHop = hopsByView.get(source)?.isWritten === false;
  return isLaterHop ? undefined : plainText(source, file);
}

/** Each hop gets its own view of the source string, by which `(file …)` knows it. */
export function suppliersAlong(
  source: Node,
  trail: readonly Hop[],
  writtenNames: readonly string[],
): Supplier[] {
  const [firstHop] = trail;
  if (!firstHop) {
    return writtenNames.map((name) => ({ source, name }));
  }
  return trail.map((hop) => {
    const view = viewOf(source, { ...source });
    const isWritten = writtenNames.length > 0 && hop.file === firstHop.file;
    hopsByView.set(view, { hop, trail, isWritten });
    return { source: view, name: hop.name };
  });
}

export function compileFile(call: FormCall, modules: () => ModuleLookup): Matcher {
  const { reader } = call.context;
  const importCall = reader && importsByReader.get(reader);
  if (!importCall) {
    throw new SyngError(
      '(file …) is the source of an import, as in (import (file "src/http.ts") get).',
      call.form.place,
    );
  }
  const isWanted = moduleTest(call.operand(0), modules);
  // `(import (:not (file …)))` has to rule the file out at every hop, and not just at one.
  const testsWholeTrail = isNegated(call) !== isNegated(importCall);
  return where(ANYTHING, (source) => {
    const known = hopsByView.get(source);
    if (!known) {
      return false;
    }
    const hops = testsWholeTrail ? known.trail : [known.hop];
    return hops.some(({ file }) => isWanted(file));
  });
}

function isNegated({ context }: FormCall): boolean {
  return context.inherited.isNegated ?? false;
}

/** Whether a file could import this source at all. Asking spares most files the cost of scopes. */
export function quickFileTest(
  source: Form,
  modules: () => ModuleLookup,
): (scene: Scene) => boolean {
  const path = isList(source, 'file') ? source.operands[0] : undefined;
  if (!path) {
    return () => true;
  }
  const isWanted = moduleTest(path, modules);
  return (scene) => scene.memo(isWanted, () => modules().mayImport(scene.file, isWanted));
}

/** Reads the operand of `file`. The result tests the real path of a module. */
function moduleTest(path: Form, modules: () => ModuleLookup): (module: string) => boolean {
  if (path.kind === 'pattern') {
    const pattern = new RegExp(path.source, path.flags.replace(/[gy]/g, ''));
    return (module) => pattern.test(relativePathOf(module));
  }
  if (isList(path, ':or')) {
    const tests = path.operands.map((operand) => moduleTest(operand, modules));
    return (module) => tests.some((test) => test(module));
  }
  const given = textOfAtom(path);
  if (given === undefined) {
    throw new SyngError('a file is a path or a pattern, as in (file "src/http.ts").', path.place);
  }
  const wanted = modules().locateModule(given);
  if (wanted === undefined) {
    throw new SyngError(
      `there is no file ${given}. The path is read from the working directory.`,
      path.place,
    );
  }
  return (module) => module === wanted;
}
