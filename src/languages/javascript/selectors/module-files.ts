// `(file …)`: a module by its file, as the source of an `import`.
// eslint-disable-next-line no-restricted-imports -- see `byFile`
import type { Call, FormDeclaration } from '../../../core/query/compile/declaration';
import type { TextReader } from '../../../core/query/compile/form-context';
import { isList, mentions, type Form } from '../../../core/query/forms';
import type { Matcher } from '../../../core/query/match/matcher';
import { NO_NEED } from '../../../core/query/match/screen';
import type { State } from '../../../core/query/match/state';
import { SyngError } from '../../../core/text/error';
import { lazy } from '../../../core/text/lazy';
import { relativePathOf } from '../../../core/text/paths';
import type { Node } from '../../../core/tree/nodes';
import { viewOf, type SourceFile } from '../../../core/tree/source-file';
import type { Hop } from '../modules/module-lookup';
import { plainText } from '../syntax/values';

/** The one place where a query reads other files, and only a query that asks for it. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const byFile = lazy(
  () =>
    require('../../../project/workspace/modules/lookup') as typeof import('../../../project/workspace/modules/lookup'),
);

/** One module that an import could be said to come from, with the name that it has there. */
export interface Way {
  readonly source: Node;
  readonly name: string;
}

const stops = new WeakMap<
  Node,
  { readonly hop: Hop; readonly trail: readonly Hop[]; readonly isWritten: boolean }
>();
const importsOf = new WeakMap<TextReader, Call>();

export const namesFile = (source: Form): boolean =>
  mentions(source, (form) => isList(form, 'file'));

/** The `source` operand of an `import`. A string there tests only what the importer wrote. */
export function sourceOperand(call: Call): Matcher {
  const reading: TextReader = {
    read: (node, file) =>
      stops.get(node)?.isWritten === false ? undefined : plainText(node, file),
    spelling: 'string',
  };
  importsOf.set(reading, call);
  return call.value(0, { reader: reading });
}

/** Each hop gets its own view of the source string, by which `(file …)` knows it. */
export function waysAlong(source: Node, trail: readonly Hop[], written: readonly string[]): Way[] {
  if (trail.length === 0) {
    return written.map((name) => ({ source, name }));
  }
  return trail.map((hop) => {
    const view = viewOf(source, { ...source });
    stops.set(view, { hop, trail, isWritten: written.length > 0 && hop.file === trail[0]?.file });
    return { source: view, name: hop.name };
  });
}

function moduleTest(path: Form): (module: string) => boolean {
  if (path.kind === 'pattern') {
    const pattern = new RegExp(path.source, path.flags.replace(/[gy]/g, ''));
    return (module) => pattern.test(relativePathOf(module));
  }
  if (isList(path, ':or')) {
    const tests = path.operands.map(moduleTest);
    return (module) => tests.some((test) => test(module));
  }
  if (path.kind !== 'string' && path.kind !== 'symbol') {
    throw new SyngError('a file is a path or a pattern, as in (file "src/http.ts").', path.place);
  }
  const given = path.kind === 'string' ? path.value : path.name;
  const wanted = byFile().locateModule(given);
  if (wanted === undefined) {
    throw new SyngError(
      `there is no file ${given}. The path is read from the working directory.`,
      path.place,
    );
  }
  return (module) => module === wanted;
}

/** Whether a file is worth testing for uses of this source. */
export function fileGate(source: Form): (state: State) => boolean {
  const path = isList(source, 'file') ? source.operands[0] : undefined;
  if (!path) {
    return () => true;
  }
  const passes = moduleTest(path);
  const mayImport = (file: SourceFile): boolean => byFile().mayImport(file, passes);
  return ({ scene, file }) => scene.memo(passes, () => mayImport(file));
}

export const FILE_SELECTOR: FormDeclaration = {
  name: 'file',
  operands: ['"path"'],
  required: 1,
  summary: "as an import's source: that module, however its path is spelled or it is re-exported",
  compile(call) {
    const owner = call.context.reader && importsOf.get(call.context.reader);
    if (!owner) {
      throw new SyngError(
        '(file …) is the source of an import, as in (import (file "src/http.ts") get).',
        call.form.place,
      );
    }
    const passes = moduleTest(call.operand(0));
    // `(:not (file …))` has to rule the file out at every hop, and not just at one.
    const isNegated =
      Boolean(call.context.inherited.isNegated) !== Boolean(owner.context.inherited.isNegated);
    return {
      need: NO_NEED,
      match(node, state, next) {
        const stop = stops.get(node);
        return (
          stop !== undefined &&
          (isNegated ? stop.trail : [stop.hop]).some(({ file }) => passes(file)) &&
          next(state)
        );
      },
    };
  },
};
