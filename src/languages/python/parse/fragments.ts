// The wrappers in which a snippet or a template is parsed.
import type { FragmentRules, FragmentWrapper } from '../../../core/grammar/syntax/fragment-rules';

const WRAPPERS = {
  expression: { around: ['', '\n'], isExpression: true },
  statements: { around: ['', '\n'] },
  arguments: { around: ['_(', '\n)'] },
  indexes: { around: ['_[', '\n]'] },
  entries: { around: ['{', '\n}'] },
  parameters: { around: ['def _(', '\n): pass'] },
  decorators: { around: ['', '\ndef _(): pass'] },
  handlers: { around: ['try: pass\n', '\n'] },
  cases: { around: ['match _:\n', '\n'], margin: '    ' },
  pattern: { around: ['match _:\n case ', ': pass'] },
  'pattern arguments': { around: ['match _:\n case _(', '): pass'] },
  'with items': { around: ['with ', ': pass'] },
  'imported names': { around: ['from _ import (', '\n)'] },
  'imported modules': { around: ['import ', '\n'] },
  module: { around: ['from ', ' import _'] },
  'type parameters': { around: ['def _[', '\n](): pass'] },
  generators: { around: ['[_ ', '\n]'] },
} as const satisfies Record<string, FragmentWrapper>;

export type PythonFragmentKind = keyof typeof WRAPPERS;

function wrapperFor(kind: string, code: string): FragmentWrapper {
  const wrapper: FragmentWrapper = WRAPPERS[kind as PythonFragmentKind];
  const hasMargin = code.startsWith('\n');
  if (hasMargin && (kind === 'statements' || kind === 'expression')) {
    return { ...wrapper, around: ['if _:', '\n'] };
  }
  // A margin would become a part of a string that spans lines.
  return /"""|'''/.test(code) ? { ...wrapper, margin: '' } : wrapper;
}

const SNIPPET_KINDS: readonly (readonly PythonFragmentKind[])[] = [
  ['expression'],
  ['statements'],
  ['arguments'],
  ['decorators', 'handlers', 'cases', 'entries'],
];

export const PYTHON_FRAGMENTS: FragmentRules = {
  kinds: Object.keys(WRAPPERS),
  snippetKinds: SNIPPET_KINDS,
  wrapperFor,
  paddings: [
    ['**', ''],
    ['@', ''],
    ['except ', ': pass'],
    ['case ', ': pass'],
  ],
  standInAfter: (before, after) =>
    /(^|\n)[ \t]*(async[ \t]+|@.*\s+)$/.test(before) && /^[ \t]*($|[\r\n])/.test(after)
      ? ['def ', '(): pass']
      : undefined,
};
