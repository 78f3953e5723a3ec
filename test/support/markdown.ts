import fs from 'node:fs';
import path from 'node:path';
import { root } from './project';

export const readPage = (page: string) => fs.readFileSync(path.join(root, page), 'utf8');

/** The rows of the tables that have all these columns, each by its column's name. */
export function tableRows(page: string, ...columns: string[]) {
  const cells = (line: string) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('\\|', '|'));
  return (readPage(page).match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [head, , ...rows] = table.trimEnd().split('\n').map(cells);
    if (!columns.every((column) => head.includes(column))) {
      return [];
    }
    return rows.map((row) => Object.fromEntries(head.map((name, index) => [name, row[index]])));
  });
}

/** The text of each code span in a cell. */
export function codeSpans(cell: string) {
  return [...cell.matchAll(/`` (.*?) ``(?!`)|`([^`]+)`/g)].map((found) =>
    (found[1] ?? found[2]).replaceAll('⏎', '\n'),
  );
}

export function codeBlocks(page: string) {
  return [...readPage(page).matchAll(/^```(\w*)(?: title="(.*)")?\n([^]*?)^```$/gm)].map(
    ([, language, title, text]) => ({ language, title, text }),
  );
}
