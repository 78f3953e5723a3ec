// What following names across files has in common for Python and Rust.
import path from 'node:path';
import type { Grammar } from '../../core/grammar/syntax/grammar';
import { type Scopes, settersOf } from '../../core/grammar/syntax/scopes';
import type { Script } from '../../core/tree/document';
import type { Node } from '../../core/tree/nodes';
import { ParseError } from '../../core/tree/parse-result';
import type { SourceFile } from '../../core/tree/source-file';
import { type Definition, idOf, type NameFollower } from '../refactor/definitions';
import { codeIn } from '../refactor/names';
import {
  type Code,
  inOrder,
  type Project,
  type ProjectFile,
  type Spot,
  spotOf,
} from '../refactor/project';

/** One file that parses. */
export interface ParsedFile {
  readonly source: ProjectFile;
  readonly script: Script;
  readonly file: SourceFile;
}

/** A definition with the name that it was declared by. */
export interface NamedDefinition extends Definition {
  readonly name: string;
}

export abstract class GrammarFollower implements NameFollower {
  protected abstract readonly grammar: Grammar;
  private readonly namesById = new Map<string, string>();

  constructor(protected readonly project: Project) {}

  abstract needsTypes(name: Code): boolean;

  protected abstract definitionOf(name: Node, home: ParsedFile): NamedDefinition | undefined;

  of({ source, script, node }: Code): Definition | undefined {
    const definition = this.definitionOf(node, { source, script, file: script.file() });
    if (definition) {
      this.namesById.set(definition.id, definition.name);
    }
    return definition;
  }

  /** An import may give a thing a new name, which is then looked for too. */
  references(definitions: readonly Definition[]): Spot[] {
    const ids = new Set(definitions.map(({ id }) => id));
    const spellings = new Set(definitions.flatMap(({ id }) => this.namesById.get(id) ?? []));
    const sources = this.project
      .sources()
      .filter((source) => definitions.some(({ mayBeIn }) => mayBeIn(source)));
    const found: Spot[] = [];
    for (const spelling of spellings) {
      const holders = sources.filter(({ text }) => text.includes(spelling));
      const mentions = this.project.gather(holders, (source) => {
        const names = this.candidatesIn(source, spelling).filter((name) =>
          ids.has(this.of(name)?.id ?? ''),
        );
        names.forEach(({ node }) => spellings.add(this.grammar.nameOf(node) ?? spelling));
        return names.map(spotOf);
      });
      found.push(...mentions);
    }
    const declared = new Set(definitions.flatMap(({ declarations }) => declarations.map(idOf)));
    return inOrder(found.filter((spot) => !declared.has(idOf(spot))));
  }

  /** The names that are so spelled, also in strings, and those that imports declare. */
  private candidatesIn(source: ProjectFile, spelling: string): Code[] {
    const { grammar } = this;
    const inTree = codeIn(source, (node) => grammar.nameOf(node) === spelling);
    const others = source
      .document()
      .scripts()
      .flatMap((script) =>
        grammar
          .scopesOf(script.file())
          .mentions.filter(({ name, isHidden, importedPath }) =>
            isHidden ? name === spelling : importedPath?.at(-1) === spelling,
          )
          .map(({ node }) => ({ source, script, node })),
      );
    return [...inTree, ...others];
  }
}

/** Nothing, for a file that is not there or does not parse. */
export function parsedFileAt(file: string, project: Project): ParsedFile | undefined {
  const source = project.open(file);
  const [script] = source?.document().scripts() ?? [];
  try {
    return source && script && { source, script, file: script.file() };
  } catch (error) {
    if (error instanceof ParseError) {
      return undefined;
    }
    throw error;
  }
}

/** With `isLocal`, no other file can mention it. */
export function definedAt(
  home: ParsedFile,
  name: string,
  nodes: readonly Node[],
  isLocal: boolean,
): NamedDefinition | undefined {
  const declarations = nodes.map((node) => spotOf({ ...home, node }));
  const [first] = declarations;
  return (
    first && {
      id: idOf(first),
      name,
      declarations,
      mayBeIn: (source) => !isLocal || source === home.source,
    }
  );
}

export function definedByFile({ source, file }: ParsedFile, name: string): NamedDefinition {
  const top = { source, type: file.program.type, start: 0, end: 0 };
  return { id: idOf(top), name, declarations: [top], mayBeIn: () => true };
}

/**
 * For what comes from outside the project. Its import, if it has one, is as far back as it goes.
 */
export function definedOutside(
  names: readonly string[],
  imports: readonly Spot[],
): NamedDefinition {
  return {
    id: `outside ${names.join(' ')}`,
    name: names.at(-1) ?? '',
    declarations: imports,
    mayBeIn: () => true,
  };
}

/** The names in the imports that declare a name's variable. */
export function importsOf(name: Node, home: ParsedFile, scopes: Scopes): Spot[] {
  const variable = scopes.mentionAt(name.start)?.variable;
  return (variable ? settersOf(variable) : []).map(({ node }) => spotOf({ ...home, node }));
}

/** Stops a search that comes back to where it has been, as one through globs or imports may. */
export class CycleGuard<Key> {
  private readonly underWay = new Set<Key>();

  run<T>(key: Key, search: () => T | undefined): T | undefined {
    if (this.underWay.has(key)) {
      return undefined;
    }
    this.underWay.add(key);
    try {
      return search();
    } finally {
      this.underWay.delete(key);
    }
  }
}

/** The first thing that `find` gives for any of the items. */
export function firstFound<T, Found>(
  items: Iterable<T>,
  find: (item: T) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) {
      return found;
    }
  }
  return undefined;
}

/** The folder, and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
