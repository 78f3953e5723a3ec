// The wrappers in which a snippet or a template is parsed.
import type { FragmentRules, FragmentWrapper } from '../../../core/grammar/syntax/fragment-rules';

const WRAPPERS = {
  expression: { around: ['fn f(){f(', '\n)}'] },
  statements: { around: ['fn f(){', '\n}'] },
  type: { around: ['type T=T<', '\n>;'] },
  pattern: { around: ['fn f(){let [', '\n]=0;}'] },
  'guarded pattern': { around: ['fn f(){match 0{', '\n=>0}}'] },
  condition: { around: ['fn f(){if ', '\n{}}'] },
  'else clause': { around: ['fn f(){if 0{}', '\n}'] },
  arms: { around: ['fn f(){match 0{', '\n}}'] },
  fields: { around: ['fn f(){S{', '\n}}'] },
  'field patterns': { around: ['fn f(){let S{', '\n}=0;}'] },
  'field declarations': { around: ['struct S{', '\n}'] },
  variants: { around: ['enum E{', '\n}'] },
  parameters: { around: ['fn f(', '\n){}'] },
  'closure parameters': { around: ['fn f(){|', '\n|0}'] },
  'type parameters': { around: ['fn f<', '\n>(){}'] },
  'use items': { around: ['use {', '\n};'] },
  attributes: { around: ['', '\nfn f(){}'] },
  attribute: { around: ['#[', '\n]fn f(){}'] },
  modifiers: { around: ['', '\nfn f(){}'] },
  'where predicates': { around: ['fn f() where T:T,', '\n{}'] },
  arguments: { around: ['fn f(){f', '\n}'] },
} as const satisfies Record<string, FragmentWrapper>;

export type RustFragmentKind = keyof typeof WRAPPERS;

const SNIPPET_KINDS: readonly (readonly RustFragmentKind[])[] = [
  ['expression'],
  ['statements'],
  ['type'],
  ['condition', 'arms', 'fields', 'field declarations', 'attributes', 'pattern'],
];

const ENDS_IN_MODIFIER = /(\b(pub(\([^()]*\))?|async|unsafe|const)\s+|#\[.*\]\s*)$/;

export const RUST_FRAGMENTS: FragmentRules = {
  kinds: Object.keys(WRAPPERS),
  snippetKinds: SNIPPET_KINDS,
  wrapperFor: (kind) => WRAPPERS[kind as RustFragmentKind],
  paddings: [
    ['', ';'],
    ['', '!();'],
    ['', ': T'],
    ['', ' => {}'],
    ['{', '}'],
  ],
  standInAfter: (before, after) =>
    ENDS_IN_MODIFIER.test(before) && /^[ \t]*($|[\r\n}])/.test(after)
      ? ['fn ', '() {}']
      : undefined,
};
