// One page that shows the changes side by side. It has no script, and loads nothing.
import type { FileChange } from '../runner/changes';
import type { Problem } from '../workspace/problem';
import { headerOf, type Hunk, type HunkSection, hunksOf } from './hunks';
import { type MarkedLine, type MarkedLines, markedWords, unmarked } from './marked-words';
import { placeOfProblem, plural } from './messages';
import { entities } from './packages';
import type { Report } from './report';
import { printable } from './terminal';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --old: #f8514926; --new: #2ea04326; --old-word: #f8514966; --new-word: #2ea04366; }
body { font: 15px/1.5 system-ui, sans-serif; margin: 2rem; }
h1 { font-size: 1.4rem; }
nav { margin-bottom: 1.5rem; }
details.file { border: 1px solid var(--line); border-radius: 6px; margin-bottom: 1rem; }
details.file > summary { padding: .5rem .75rem; font-weight: 600; cursor: pointer; }
small { font-weight: 400; opacity: .75; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font: 13px/1.5 ui-monospace, monospace; }
col.number { width: 4.5em; }
td { white-space: pre-wrap; overflow-wrap: anywhere; vertical-align: top; padding: 0 .5em; tab-size: 4; }
td.number { text-align: right; opacity: .65; user-select: none; }
th { text-align: left; font-weight: 400; padding: .15em .75em; background: #8882; }
.old { background: var(--old); } .new { background: var(--new); } .none { background: #8881; }
del, ins { text-decoration: none; border-radius: 2px; } del { background: var(--old-word); } ins { background: var(--new-word); }
.remark { margin: 0; padding: .4rem .75rem; border-top: 1px solid var(--line); background: #d2992226; overflow-wrap: anywhere; }
.remark.bad { background: var(--old); }`;

const PAGE_START = [
  '<!doctype html>',
  '<html lang="en">',
  '<meta charset="utf-8">',
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
  '<meta name="viewport" content="width=device-width, initial-scale=1">',
];

const EMPTY_CELLS = '<td class="none"></td><td class="none"></td>';

interface Totals {
  changes: number;
  files: number;
  refused: number;
}

export function htmlReport(save: (page: string) => void): Report<FileChange> {
  const links: string[] = [];
  const fileSections: string[] = [];
  const totals: Totals = { changes: 0, files: 0, refused: 0 };
  return {
    add(change) {
      const id = `file-${fileSections.length + 1}`;
      links.push(`<li><a href="#${id}">${escape(change.file)}</a></li>`);
      fileSections.push(fileSection(change, id));
      totals.changes += change.count;
      totals.files += change.edits.length > 0 ? 1 : 0;
      totals.refused += change.refused.length;
    },
    end(problems) {
      const title = titleOf(totals);
      const page = [
        ...PAGE_START,
        `<title>syngmod: ${title}</title>`,
        `<style>${STYLE}</style>`,
        `<h1>${title}</h1>`,
        ...navigation(links),
        ...problems.map((problem) => remark('error', problem)),
        ...fileSections,
        '</html>',
      ];
      save(`${page.join('\n')}\n`);
    },
  };
}

/** Whether the text is a page that `htmlReport` made. */
export function isReport(text: string): boolean {
  return /^<!doctype html>\n(<[^\n]*\n)*?<title>syngmod: /.test(text);
}

function titleOf({ changes, files, refused }: Totals): string {
  const title = `${plural(changes, 'change')} in ${plural(files, 'file')}`;
  return refused > 0 ? `${title}, ${refused} refused` : title;
}

function navigation(links: readonly string[]): string[] {
  if (links.length < 2) {
    return [];
  }
  return [`<nav><details><summary>Files</summary><ul>${links.join('')}</ul></details></nav>`];
}

function fileSection(change: FileChange, id: string): string {
  const { file, before = '', edits, count, refused, warnings } = change;
  const summary = `<summary>${escape(file)} <small>${plural(count, 'change')}</small></summary>`;
  return [
    `<details class="file" id="${id}" open>${summary}`,
    ...refused.map(({ start, message }) => remark('refused', { file, ...start, message })),
    ...warnings.map(({ start, message }) => remark('warning', { file, ...start, message })),
    '<table><colgroup><col class="number"><col><col class="number"><col></colgroup>',
    hunksOf(before, edits).flatMap(rowsOfHunk).join('\n'),
    '</table></details>',
  ].join('\n');
}

function remark(label: 'error' | 'refused' | 'warning', problem: Problem): string {
  const classes = label === 'warning' ? 'remark' : 'remark bad';
  const place = `<code>${escape(placeOfProblem(problem))}</code>`;
  return `<p class="${classes}">${place} <b>${label}</b>: ${escape(problem.message)}</p>`;
}

function rowsOfHunk(hunk: Hunk): string[] {
  const rows = [`<th colspan="4">${headerOf(hunk)}</th>`];
  let { oldLine, newLine } = hunk;
  for (const section of hunk.sections) {
    const { removed: left, added: right } = sidesOf(section);
    const isSame = 'same' in section;
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      const leftCells = cellsOf(left[index], oldLine + index, isSame ? 'same' : 'old');
      const rightCells = cellsOf(right[index], newLine + index, isSame ? 'same' : 'new');
      rows.push(leftCells + rightCells);
    }
    oldLine += left.length;
    newLine += right.length;
  }
  return rows.map((row) => `<tr>${row}</tr>`);
}

function sidesOf(section: HunkSection): MarkedLines {
  if ('same' in section) {
    const lines = section.same.map(unmarked);
    return { removed: lines, added: lines };
  }
  return markedWords(section.removed, section.added);
}

/** One side of a row: a cell for the line's number, and one for its code. */
function cellsOf(
  line: MarkedLine | undefined,
  lineNumber: number,
  kind: 'old' | 'new' | 'same',
): string {
  if (!line) {
    return EMPTY_CELLS;
  }
  const tag = kind === 'old' ? 'del' : 'ins';
  const code = line
    .map(({ text, isChanged }) => (isChanged ? `<${tag}>${escape(text)}</${tag}>` : escape(text)))
    .join('');
  return `<td class="number ${kind}">${lineNumber}</td><td class="${kind}">${code}</td>`;
}

function escape(text: string): string {
  return entities().escapeUTF8(printable(text));
}
