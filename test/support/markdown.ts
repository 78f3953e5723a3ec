// Reads the examples out of the docs.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './project';

const TABLE = /(?:^\|.*\n)+/gm;
const UNESCAPED_BAR = /(?<!\\)\|/;
const CODE_SPAN = /`` (.*?) ``(?!`)|`([^`]+)`/g;
const CODE_BLOCK = /^```(\w*)(?: title="(.*)"| from=".*")?\n([^]*?)^```$/gm;

export const readPage = (page: string) => fs.readFileSync(path.join(root, page), 'utf8');

function cellsOf(line: string) {
  const cells = line.split(UNESCAPED_BAR).slice(1, -1);
  return cells.map((cell) => cell.trim().replaceAll('\\|', '|'));
}

/** The rows of the tables that have all these columns. A row holds each cell by its column. */
export function tableRows(page: string, ...columns: string[]) {
  const tables = readPage(page).match(TABLE) ?? [];
  return tables.flatMap((table) => {
    const [head, , ...rows] = table.trimEnd().split('\n').map(cellsOf);
    if (!columns.every((column) => head.includes(column))) {
      return [];
    }
    return rows.map((row) => Object.fromEntries(head.map((name, index) => [name, row[index]])));
  });
}

/** The text of each code span in a cell, where `⏎` stands for a line end. */
export function codeSpans(cell: string) {
  const spans = [...cell.matchAll(CODE_SPAN)];
  return spans.map(([, inDouble, inSingle]) => (inDouble ?? inSingle).replaceAll('⏎', '\n'));
}

export const firstCodeSpan = (cell: string) => codeSpans(cell)[0];

export function codeBlocks(page: string) {
  const blocks = [...readPage(page).matchAll(CODE_BLOCK)];
  return blocks.map(([, language, title, text]) => ({ language, title, text }));
}
