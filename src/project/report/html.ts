// One self-contained page that shows the changes side by side. It has no script, and loads nothing.
import { entities } from '../../languages/javascript/packages';
import type { FileChange } from '../runner/changes';
import type { Problem } from '../workspace/problem';
import { headerOf, type Hunk, hunksOf, type MarkedLine, markedWords } from './hunks';
import { plural } from './messages';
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

const escape = (text: string): string => entities().escapeUTF8(printable(text));

function cells(line: MarkedLine | undefined, number: number, kind: 'old' | 'new' | 'same'): string {
  if (!line) {
    return '<td class="none"></td><td class="none"></td>';
  }
  const tag = kind === 'old' ? 'del' : 'ins';
  const code = line
    .map(({ text, isChanged }) => (isChanged ? `<${tag}>${escape(text)}</${tag}>` : escape(text)))
    .join('');
  return `<td class="number ${kind}">${number}</td><td class="${kind}">${code}</td>`;
}

function hunkRows(hunk: Hunk): string[] {
  let { oldLine, newLine } = hunk;
  const rows = hunk.sections.flatMap((section) => {
    if ('same' in section) {
      const lines = section.same.map((line): MarkedLine => [
        { text: line.replace(/\r?\n$/, ''), isChanged: false },
      ]);
      return lines.map((line) => cells(line, oldLine++, 'same') + cells(line, newLine++, 'same'));
    }
    const { removed, added } = markedWords(section.removed, section.added);
    return Array.from(
      { length: Math.max(removed.length, added.length) },
      (_, index) =>
        cells(removed[index], removed[index] ? oldLine++ : 0, 'old') +
        cells(added[index], added[index] ? newLine++ : 0, 'new'),
    );
  });
  return [`<th colspan="4">${headerOf(hunk)}</th>`, ...rows].map((row) => `<tr>${row}</tr>`);
}

function remark(label: string, { file, line, column, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `<p class="remark${label === 'warning' ? '' : ' bad'}"><code>${escape(place)}</code> <b>${label}</b>: ${escape(message)}</p>`;
}

function fileSection(
  { file, before = '', edits, count, refused, warnings }: FileChange,
  id: string,
): string {
  return [
    `<details class="file" id="${id}" open><summary>${escape(file)} <small>${plural(count, 'change')}</small></summary>`,
    ...refused.map(({ start, message }) => remark('refused', { file, ...start, message })),
    ...warnings.map(({ start, message }) => remark('warning', { file, ...start, message })),
    '<table><colgroup><col class="number"><col><col class="number"><col></colgroup>',
    hunksOf(before, edits).flatMap(hunkRows).join('\n'),
    '</table></details>',
  ].join('\n');
}

/** Whether the text is a page that `htmlReport` made. */
export const isReport = (text: string): boolean =>
  /^<!doctype html>\n(<[^\n]*\n)*?<title>syngmod: /.test(text);

export function htmlReport(save: (page: string) => void): Report<FileChange> {
  const [links, sections]: [string[], string[]] = [[], []];
  const totals = { changes: 0, files: 0, refused: 0 };
  return {
    add(change) {
      const id = `file-${sections.length + 1}`;
      links.push(`<li><a href="#${id}">${escape(change.file)}</a></li>`);
      sections.push(fileSection(change, id));
      totals.changes += change.count;
      totals.files += Number(change.edits.length > 0);
      totals.refused += change.refused.length;
    },
    end(problems) {
      const title = `${plural(totals.changes, 'change')} in ${plural(totals.files, 'file')}${totals.refused > 0 ? `, ${totals.refused} refused` : ''}`;
      const head = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        `<title>syngmod: ${title}</title>\n<style>${STYLE}</style>\n<h1>${title}</h1>`,
      ];
      const nav =
        links.length > 1
          ? [`<nav><details><summary>Files</summary><ul>${links.join('')}</ul></details></nav>`]
          : [];
      save(
        `${[...head, ...nav, ...problems.map((problem) => remark('error', problem)), ...sections].join('\n')}\n</html>\n`,
      );
    },
  };
}
