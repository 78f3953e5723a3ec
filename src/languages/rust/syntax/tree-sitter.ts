// The bundle that scripts/build.js makes of tree-sitter. It is loaded on first use.
import type { Language, Parser } from 'web-tree-sitter';
import { lazy } from '../../../core/text/lazy';

export interface NodeTypeInfo {
  readonly type: string;
  readonly named: boolean;
  readonly subtypes?: readonly unknown[];
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly children?: unknown;
}

export interface TreeSitter {
  readonly parser: Parser;
  readonly language: Language;
  readonly memory: { readonly buffer: ArrayBuffer };
}

interface Bundle {
  readonly createParser: () => TreeSitter;
  readonly nodeTypes: readonly NodeTypeInfo[];
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only Rust's files need it
export const treeSitterBundle: () => Bundle = lazy(() => require('#rust-parser') as Bundle);
