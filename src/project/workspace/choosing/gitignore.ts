// Patterns in the format of `.gitignore`, layered from the outermost folder inwards.
import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { ignore } from '../packages';
import { decodeUserText } from '../user-text';

interface Layer {
  /** The absolute folder that the patterns start from, with its last separator. */
  readonly folder: string;
  readonly rules: Ignore;
}

/** The patterns in force in one folder. All paths here are absolute. */
export class Gitignores {
  constructor(private readonly layers: readonly Layer[] = []) {}

  get isEmpty(): boolean {
    return this.layers.length === 0;
  }

  /** The nearest layer that mentions the file decides, and it may take the file back with `!`. */
  leavesOut(file: string, isFolder: boolean): boolean {
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const layer = this.layers[index] as Layer;
      const { ignored, unignored } = layer.rules.test(pathInLayer(layer, file, isFolder));
      if (ignored || unignored) {
        return ignored;
      }
    }
    return false;
  }

  /**
   * A walk enters an ignored folder if the user named it, or a nearer layer took it back. The
   * pattern that ignores the folder must then not leave out what is in it.
   */
  entering(folder: string): Gitignores {
    if (this.isEmpty) {
      return this;
    }
    return new Gitignores(this.layers.map((layer) => withFolderTakenBack(layer, folder)));
  }

  adding(folder: string, patterns: string): Gitignores {
    // Git's own `info/exclude` starts as comments alone, and is not worth loading the matcher for.
    const hasPattern = /^[^#\r\n]/m.test(patterns);
    if (!hasPattern) {
      return this;
    }
    const layer = { folder: path.join(folder, path.sep), rules: newRules().add(patterns) };
    return new Gitignores([...this.layers, layer]);
  }
}

function newRules(): Ignore {
  const createRules = ignore();
  return createRules({ ignorecase: false, allowRelativePaths: true });
}

function withFolderTakenBack(layer: Layer, folder: string): Layer {
  const relative = pathInLayer(layer, folder, true);
  if (!layer.rules.ignores(relative)) {
    return layer;
  }
  const escaped = relative.replace(/[\\*?[\]]/g, '\\$&');
  const rules = newRules().add(layer.rules).add(`!/${escaped}`);
  return { ...layer, rules };
}

function pathInLayer({ folder }: Layer, file: string, isFolder: boolean): string {
  const relative = file.slice(folder.length).replaceAll(path.sep, '/');
  return isFolder ? `${relative}/` : relative;
}

/** As git does, it passes over a file that is missing or cannot be read. */
export function readIgnoreFile(file: string): string {
  try {
    return decodeUserText(fs.readFileSync(file), file);
  } catch {
    return '';
  }
}
