// Writes the helper in the style of the file that it goes into, and recognises one that an earlier run wrote.
import type { CodeStyle } from 'syngmod';
import { FEATURE_SIGNS, HELPER, HELPER_TYPES, SIGNATURE, type Feature } from './text';

/** What a project calls the helper's two functions. */
export interface Names {
  readonly apiFetch: string;
  readonly ignoreFailure: string;
}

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

export function helperIn(text: string): WrittenHelper | undefined {
  const [, code = ''] = text.split(SIGNATURE, 2);
  const declared = /function ([\w$]+)\(\s*url\b/.exec(code)?.[1];
  const ignoreFailure = /function ([\w$]+)\(error\b/.exec(code)?.[1];
  if (declared === undefined || ignoreFailure === undefined) {
    return undefined;
  }
  const choices = [...text.matchAll(/globalThis(?: as any\))?\.([\w$]+) \|\|\s+([\w$]+)/g)];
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
    const isOnlyTypes = /^«[^«]*»$/.test(line);
    return feature ? features.some((each) => each === feature) : isTypeScript || !isOnlyTypes;
  };
  const lines = ((isTypeScript ? HELPER_TYPES : '') + HELPER)
    .trimStart()
    .split('\n')
    .filter(isWanted);
  const code = lines
    .join('\n')
    .replace(/‹\w+›/g, '')
    .replace(/«(.*?)»/g, isTypeScript ? '$1' : '')
    .replace(/^function /gm, isExported ? 'export $&' : '$&')
    .replace(/\bApiFetch\w+/g, (type) => type + suffix)
    .replace(/\b(apiFetch|ignoreFailure)\b/g, (name) => names[name as keyof Names]);
  return inStyle(code, style);
}

/** The statement by which a page keeps the first copy that it loads. */
export function firstCopyLine(
  name: string,
  copy: string,
  isTypeScript: boolean,
  style: CodeStyle,
): string {
  const target = isTypeScript ? `${name}: typeof ${copy}` : name;
  const earlier = `${isTypeScript ? '(globalThis as any)' : 'globalThis'}.${name}`;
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
