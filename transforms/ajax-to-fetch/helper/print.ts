// Writes the helper in the style of the file that it goes into, and recognises one that an earlier
// run wrote.
import type { CodeStyle } from 'syngmod';
import type { Names } from './names';
import { type Feature, FEATURE_SIGNS, HELPER, HELPER_TYPES, SIGNATURE } from './text';

export interface WrittenHelper {
  readonly names: Names;
  /** It is one script's copy, which gives way to a copy that the page loaded earlier. */
  readonly isCopy: boolean;
  readonly features: readonly Feature[];
}

export interface Printing {
  readonly names: Names;
  readonly features: readonly Feature[];
  readonly isTypeScript: boolean;
  readonly style: CodeStyle;
  readonly isExported?: boolean;
  /** Added to the names of the types. */
  readonly suffix?: string;
}

/** Matches the choice that `firstCopyLine` writes, with the public name and the copy's name. */
const COPY_CHOICE = /globalThis(?: as any\))?\.([\w$]+) \|\|\s+([\w$]+)/g;

export function helperIn(text: string): WrittenHelper | undefined {
  const [, code = ''] = text.split(SIGNATURE, 2);
  const declared = /function ([\w$]+)\(\s*url\b/.exec(code)?.[1];
  const ignoreFailure = /function ([\w$]+)\(error\b/.exec(code)?.[1];
  if (declared === undefined || ignoreFailure === undefined) {
    return undefined;
  }
  const choices = [...text.matchAll(COPY_CHOICE)];
  const publicName = choices.find(([, , copy]) => copy === declared)?.[1];
  const features = [...FEATURE_SIGNS]
    .filter(([, sign]) => code.includes(sign))
    .map(([feature]) => feature);
  return {
    names: { apiFetch: publicName ?? declared, ignoreFailure },
    isCopy: publicName !== undefined,
    features,
  };
}

export function printHelper({
  names,
  features,
  isTypeScript,
  style,
  isExported,
  suffix = '',
}: Printing): string {
  const isWanted = (line: string): boolean => {
    const feature = /^‹(\w+)›/.exec(line)?.[1];
    if (feature) {
      return features.some((each) => each === feature);
    }
    const isOnlyTypes = /^«[^«]*»$/.test(line);
    return isTypeScript || !isOnlyTypes;
  };
  const marked = isTypeScript ? HELPER_TYPES + HELPER : HELPER;
  const lines = marked.trimStart().split('\n').filter(isWanted);
  const code = lines
    .join('\n')
    .replace(/‹\w+›/g, '')
    .replace(/«(.*?)»/g, isTypeScript ? '$1' : '')
    .replace(/^function /gm, isExported ? 'export $&' : '$&')
    .replace(/\bApiFetch\w+/g, (type) => type + suffix)
    .replace(/\b(apiFetch|ignoreFailure)\b/g, (name) => names[name as keyof Names]);
  return inStyle(code, style);
}

/** The code that reads a global which may not be declared. */
export function globalCode(name: string, isTypeScript: boolean): string {
  return isTypeScript ? `(globalThis as any).${name}` : `globalThis.${name}`;
}

/** The statement by which a page keeps the first copy that it loads. */
export function firstCopyLine(
  name: string,
  copy: string,
  isTypeScript: boolean,
  style: CodeStyle,
): string {
  const target = isTypeScript ? `${name}: typeof ${copy}` : name;
  const earlier = globalCode(name, isTypeScript);
  return inStyle(
    `var ${target} = ${earlier} || ${copy}; // below, unless the page has one already`,
    style,
  );
}

function inStyle(code: string, { quote, semicolons, indent }: CodeStyle): string {
  return code
    .replaceAll('"', quote)
    .replace(/;(?=$| \/\/)/gm, semicolons ? ';' : '')
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2));
}
