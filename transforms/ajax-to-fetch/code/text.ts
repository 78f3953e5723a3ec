// For what no parser reads, such as the markup and the tags of a template.
import { isPage, isServerTemplate } from 'syngmod';
import type { TextRange } from './nodes';

export interface Word extends TextRange {
  readonly text: string;
}

export function isTemplate(file: string): boolean {
  return isServerTemplate(file) || isPage(file);
}

export function wordsMatching(pattern: RegExp, text: string): Word[] {
  return [...text.matchAll(pattern)].map(({ 0: word, index }) => ({
    text: word,
    start: index,
    end: index + word.length,
  }));
}
