// The name that stands for a hole while a template is parsed.

export const HOLE_PLACEHOLDER = /_syng(\d+)_/;

export function holePlaceholderFor(number: number): string {
  return `_syng${number}_`;
}
