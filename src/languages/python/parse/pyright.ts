// The bundle that scripts/build.js makes of pyright's parser. It is loaded on first use.
import type { Diagnostic } from '@zzzen/pyright-internal/dist/common/diagnostic';
import type { TextRangeCollection } from '@zzzen/pyright-internal/dist/common/textRangeCollection';
import type { LocMessage } from '@zzzen/pyright-internal/dist/localization/localize';
import type { ModuleNode, ParseNodeType } from '@zzzen/pyright-internal/dist/parser/parseNodes';
import type { Token } from '@zzzen/pyright-internal/dist/parser/tokenizerTypes';
import { lazy } from '../../../core/text/lazy';

export interface PyrightResult {
  readonly module: ModuleNode;
  readonly tokens: TextRangeCollection<Token>;
  readonly errors: readonly Diagnostic[];
}

export type PyrightTypes = {
  readonly [Name in keyof typeof ParseNodeType]: (typeof ParseNodeType)[Name];
};

interface Pyright {
  /** `minorVersion` is the 11 of Python 3.11. */
  readonly parse: (text: string, minorVersion: number) => PyrightResult;
  readonly nodeTypes: PyrightTypes;
  readonly messages: typeof LocMessage;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only Python's files need it
export const pyright: () => Pyright = lazy(() => require('#python-parser') as Pyright);
