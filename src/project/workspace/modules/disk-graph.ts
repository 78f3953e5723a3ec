// The module graph of the files on disk, for queries.
import fs from 'node:fs';
import { Document } from '../../../core/tree/document';
import { JAVASCRIPT_DOCUMENTS } from '../../../languages/javascript/markup/documents';
import { type Links, linksOf, NO_LINKS } from '../../../languages/javascript/modules/links';
import { ModuleGraph } from './graph';
import { readImportedText } from './imported-text';

const remembered = new Map<string, { stamp: string; links: Links }>();
let graph: ModuleGraph | undefined;

/** It differs once the file has been written to or replaced. */
export function stampOf(file: string): string {
  const { mtimeMs, ctimeMs, size, ino } = fs.statSync(file);
  return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
}

function readLinks(file: string): Links {
  try {
    const [stamp, known] = [stampOf(file), remembered.get(file)];
    if (known?.stamp === stamp) {
      return known.links;
    }
    const links = linksOf(new Document(JAVASCRIPT_DOCUMENTS, file, readImportedText(file)));
    remembered.set(file, { stamp, links });
    return links;
  } catch {
    // A stylesheet, say. A broken script is reported when the search comes to it.
    return NO_LINKS;
  }
}

export function diskGraph(): ModuleGraph {
  return (graph ??= new ModuleGraph(readLinks));
}

/** For a process that outlives one search. Only the files that changed are parsed again. */
export function refreshDiskGraph(): void {
  graph = undefined;
}
