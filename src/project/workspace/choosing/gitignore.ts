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

const newRules = (): Ignore => ignore()({ ignorecase: false, allowRelativePaths: true });

/** The patterns in force in one folder. All paths here are absolute. */
export class Gitignores {
  constructor(private readonly layers: readonly Layer[] = []) {}

  get isEmpty(): boolean {
    return this.layers.length === 0;
  }

  /** The nearest layer with an opinion decides: false if it takes the file back with `!`. Nothing, if none has one. */
  excludes(file: string, isFolder: boolean): boolean | undefined {
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const layer = this.layers[index] as Layer;
      const { ignored, unignored } = layer.rules.test(within(layer, file, isFolder));
      if (ignored || unignored) {
        return ignored;
      }
    }
    return undefined;
  }

  /** A folder that was named, or taken back by a nearer layer, no longer excludes what is in it. */
  entering(folder: string): Gitignores {
    if (this.isEmpty) {
      return this;
    }
    const layers = this.layers.map((layer) => {
      const relative = within(layer, folder, true);
      return layer.rules.ignores(relative)
        ? {
            ...layer,
            rules: newRules()
              .add(layer.rules)
              .add(`!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`),
          }
        : layer;
    });
    return new Gitignores(layers);
  }

  adding(folder: string, text: string): Gitignores {
    // Git's own `info/exclude` starts as comments alone, and is not worth loading the matcher for.
    if (!/^[^#\r\n]/m.test(text)) {
      return this;
    }
    return new Gitignores([
      ...this.layers,
      { folder: path.join(folder, path.sep), rules: newRules().add(text) },
    ]);
  }
}

function within({ folder }: Layer, file: string, isFolder: boolean): string {
  return file.slice(folder.length).replaceAll(path.sep, '/') + (isFolder ? '/' : '');
}

/** As git does, it passes over a file that is missing or cannot be read. */
export function readIgnoreFile(file: string): string {
  try {
    return decodeUserText(fs.readFileSync(file), file);
  } catch {
    return '';
  }
}
