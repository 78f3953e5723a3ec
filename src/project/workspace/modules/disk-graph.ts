// The module graph of the files on disk, for queries.
import fs from 'node:fs';
import { Document } from '../../../core/tree/document';
import { JAVASCRIPT_DOCUMENTS } from '../../../languages/javascript/markup/documents';
import { type Links, linksOf, NO_LINKS } from '../../../languages/javascript/modules/links';
import { ModuleGraph } from './graph';
import { readImportedText } from './imported-text';

const remembered = new Map<string, { stamp: string; links: Links }>();
let graph: ModuleGraph | undefined;

/** The stamp differs once the file has been written to or replaced. */
export function stampOf(file: string): string {
  const { mtimeMs, ctimeMs, size, ino } = fs.statSync(file);
  return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
}

function readLinks(file: string): Links {
  try {
    const stamp = stampOf(file);
    const known = remembered.get(file);
    if (known?.stamp === stamp) {
      return known.links;
    }
    const document = new Document(JAVASCRIPT_DOCUMENTS, file, readImportedText(file));
    const links = linksOf(document);
    remembered.set(file, { stamp, links });
    return links;
  } catch {
    // It may be a stylesheet. A broken script is reported when the search comes to it.
    return NO_LINKS;
  }
}

export function diskGraph(): ModuleGraph {
  graph ??= new ModuleGraph(readLinks);
  return graph;
}

/** Call it before each search of a lasting process. Only files that changed are parsed again. */
export function refreshDiskGraph(): void {
  graph = undefined;
}
