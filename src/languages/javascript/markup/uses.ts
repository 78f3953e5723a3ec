// The code in the markup of a page or a component is not parsed. These functions tell from its text
// how it uses a name that a script declares.
import { changeCase } from '../../../core/text/packages';
import { wordPattern } from '../../../core/text/scanning';
import type { SourceFile } from '../../../core/tree/source-file';

export type ComponentKind = 'vue' | 'svelte';

/**
 * The path of a component's script is that of the component with one more extension: `A.vue.ts`.
 */
export function componentKindOf({ path }: SourceFile): ComponentKind | undefined {
  const extension = /\.(vue|svelte)\.\w+$/i.exec(path)?.[1];
  return extension?.toLowerCase() as ComponentKind | undefined;
}

/** Vue also knows `MyButton` as `my-button`, and Svelte reads a store as `$name`. */
export function isInMarkup(name: string, markup: string): boolean {
  if (markup === '') {
    return false;
  }
  const spellings = [name, `$${name}`];
  const withHyphens = changeCase().paramCase(name);
  if (withHyphens.includes('-')) {
    spellings.push(withHyphens);
  }
  return spellings.some((spelling) => wordPattern(spelling).test(markup));
}

/** `$props()` and the like are Svelte's own, and read no store. */
const RUNES: readonly string[] = [
  'bindable',
  'derived',
  'effect',
  'host',
  'inspect',
  'props',
  'state',
];

/** Whether the script of a Svelte component reads the variable as `$name`. */
export function isSvelteStore(name: string, file: SourceFile): boolean {
  if (componentKindOf(file) !== 'svelte') {
    return false;
  }
  const notCalled = RUNES.includes(name) ? String.raw`(?!(?:\.\w+)?\s*[(<])` : '';
  return new RegExp(wordPattern(`$${name}`).source + notCalled).test(file.text);
}

/** The code of `onclick="…"`, `@click='…'` or `v-on:click="…"`. */
const HANDLER_ATTRIBUTE = /\s(?:on\w+|@[\w:.-]+|v-on:[\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** The code of Svelte's `name={…}`, with up to two more levels of braces inside. */
const ATTRIBUTE_IN_BRACES = /=\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/g;
const ASSIGNS = /(?:\+\+|--|(?:[-+*/%&|^]|\*\*|&&|\|\||\?\?|<<|>>>?)?=(?![=>]))/;
const BINDING_ATTRIBUTE = /\s(?:bind:\w+|v-model[\w:.-]*)/;

/** Whether a handler assigns to the variable, or `v-model` or `bind:` ties it to an input. */
export function isAssignedInMarkup(
  name: string,
  markup: string,
  kind: ComponentKind | undefined,
): boolean {
  const variable = `(?<!\\.)${wordPattern(name).source}`;

  const boundByValue = String.raw`${BINDING_ATTRIBUTE.source}\s*=\s*["'{]+\s*${variable}\s*["'}]`;
  const boundByShorthand = String.raw`\sbind:${variable}(?!\s*=)`;
  if (new RegExp(`${boundByValue}|${boundByShorthand}`).test(markup)) {
    return true;
  }

  const beforeOperator = String.raw`(?<!\b(?:var|let|const)\s+)${variable}\s*${ASSIGNS.source}`;
  const afterOperator = String.raw`(?:\+\+|--)\s*${variable}(?![.[])`;
  const assignment = new RegExp(`${beforeOperator}|${afterOperator}`);
  const handlers = [
    ...markup.matchAll(kind === 'svelte' ? ATTRIBUTE_IN_BRACES : HANDLER_ATTRIBUTE),
  ];
  return handlers.some(([, code, inSingleQuotes]) => assignment.test(code ?? inSingleQuotes ?? ''));
}
