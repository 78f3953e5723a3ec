// The code in a page's or a component's markup is not parsed. This tells from its text whether it assigns to a name.
import { wordPattern, type ComponentKind } from '../scopes/unseen-uses';

const HANDLER_ATTRIBUTE = /\s(?:on\w+|@[\w:.-]+|v-on:[\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const IN_BRACES = /=\s*\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/g;
const ASSIGNS = String.raw`(?:\+\+|--|(?:[-+*/%&|^]|\*\*|&&|\|\||\?\?|<<|>>>?)?=(?![=>]))`;

export function isAssignedInMarkup(
  name: string,
  markup: string,
  kind: ComponentKind | undefined,
): boolean {
  const word = `(?<!\\.)${wordPattern(name).source}`;
  const boundBothWays = new RegExp(
    String.raw`\s(?:bind:\w+|v-model[\w:.-]*)\s*=\s*["'{]+\s*${word}\s*["'}]|\sbind:${word}(?!\s*=)`,
  );
  const assignment = new RegExp(
    String.raw`(?<!\b(?:var|let|const)\s+)${word}\s*${ASSIGNS}|(?:\+\+|--)\s*${word}(?![.[])`,
  );
  const handlers = [...markup.matchAll(kind === 'svelte' ? IN_BRACES : HANDLER_ATTRIBUTE)];
  return (
    boundBothWays.test(markup) ||
    handlers.some(([, code, inSingleQuotes]) => assignment.test(code ?? inSingleQuotes ?? ''))
  );
}
