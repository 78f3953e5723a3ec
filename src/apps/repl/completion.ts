// What Tab offers, by what comes before the cursor.
import fs from 'node:fs';
import type { Language } from '../../core/language';
import { DEFINITION_HEADS } from '../../core/query/read/macros';
import type { KnownNames } from './reply';
import { COMMANDS, STEPS } from './vocabulary';

interface Vocabulary extends KnownNames {
  /** The selectors and operators of the REPL's language. */
  readonly forms: readonly string[];
}

interface CompletionRule {
  /** It is tried on the text before the cursor. Its one group is the word to complete. */
  readonly pattern: RegExp;
  readonly choices: (known: Vocabulary, word: string) => readonly string[];
}

/** The first rule that fits is taken. Each comment is an input that it completes. */
const RULES: readonly CompletionRule[] = [
  // ^wr
  { pattern: /^\s*(\^\w*)$/, choices: () => COMMANDS.map(({ name }) => `^${name}`) },
  // (import (file "src/
  { pattern: /\(file\s+"([^"]*)$/, choices: (_known, word) => pathsFor(word) },
  // (:in
  { pattern: /\((:[^\s()]*)$/, choices: headsAndLocations },
  // $1.re
  { pattern: /(?:\.|->)\s*(\w*)$/, choices: steps },
  // $ca
  { pattern: /(\$\w*)$/, choices: results },
  // (ca
  { pattern: /\(([^\s()]*)$/, choices: heads },
  // sh
  { pattern: /^\s*(\w*)$/, choices: (known) => ['show ', 'select ', ...macroCalls(known)] },
  // (call my-ma
  { pattern: /\s([\w-]+)$/, choices: macroCalls },
];

/** The choices, and the text that they would replace. */
export function complete(
  before: string,
  names: KnownNames,
  language: Language,
): [string[], string] {
  const known = { ...names, forms: [...language.forms.keys()] };
  for (const { pattern, choices } of RULES) {
    const word = pattern.exec(before)?.[1];
    if (word !== undefined) {
      return [choices(known, word).filter((choice) => choice.startsWith(word)), word];
    }
  }
  return [[], ''];
}

function macroCalls({ macros }: KnownNames): string[] {
  return macros.map((name) => `${name}!`);
}

function heads(known: Vocabulary): string[] {
  return [...known.forms, ...DEFINITION_HEADS, ...macroCalls(known)];
}

function headsAndLocations(known: Vocabulary, word: string): string[] {
  const locations = pathsFor(word.slice(1)).map((path) => `:${path}`);
  return [...heads(known), ...locations];
}

function steps(): string[] {
  return STEPS.map(({ name, operand }) => (operand ? `${name}(` : name));
}

function results({ names, count }: KnownNames): string[] {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  return [...names, ...numbers].map((name) => `$${name}`);
}

function pathsFor(word: string): string[] {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  try {
    return fs
      .readdirSync(folder || '.', { withFileTypes: true })
      .filter(({ name }) => !/^\.|^node_modules$|\p{C}/u.test(name))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
  } catch {
    return [];
  }
}
