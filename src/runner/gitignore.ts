import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { ignore } from '../text/packages';

interface Layer {
  /** The absolute folder of one `.gitignore`, with its last separator. */
  readonly folder: string;
  readonly rules: Ignore;
}

const newRules = (): Ignore => ignore()({ ignorecase: false, allowRelativePaths: true });

/** The `.gitignore` files in force in one folder. All paths here are absolute. */
export class Gitignores {
  constructor(private readonly layers: readonly Layer[] = []) {}

  /** Those above a folder, up to the repository's root or, with no repository, the working directory. */
  static above(folder: string): Gitignores {
    const chain = [folder];
    for (let at = folder; !fs.existsSync(path.join(at, '.git')); at = path.dirname(at)) {
      if (at === path.dirname(at)) {
        chain.length = Math.max(1, chain.indexOf(process.cwd()) + 1);
        break;
      }
      chain.push(path.dirname(at));
    }
    return chain
      .slice(1)
      .reduceRight(
        (outer, each) => outer.entering(each, fs.existsSync(path.join(each, '.gitignore'))),
        new Gitignores(),
      );
  }

  /** The nearest file with an opinion decides. */
  excludes(file: string, isFolder: boolean): boolean {
    for (let index = this.layers.length - 1; index >= 0; index--) {
      const layer = this.layers[index] as Layer;
      const { ignored, unignored } = layer.rules.test(within(layer, file, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  entering(folder: string, hasOwnFile: boolean): Gitignores {
    if (this.layers.length === 0 && !hasOwnFile) return this;
    // A folder that was named, or taken back by a nearer file, no longer excludes what is in it.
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
    const text = hasOwnFile ? readOrNothing(path.join(folder, '.gitignore')) : '';
    return new Gitignores(
      text ? [...layers, { folder: path.join(folder, path.sep), rules: newRules().add(text) }] : layers,
    );
  }
}

function within({ folder }: Layer, file: string, isFolder: boolean): string {
  return file.slice(folder.length).replaceAll(path.sep, '/') + (isFolder ? '/' : '');
}

/** As git does, it passes over a `.gitignore` that cannot be read. */
function readOrNothing(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
