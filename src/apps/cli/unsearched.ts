// The arguments of some Rust macros are not code that can be read. A line says how many of them
// could hold a match.
import { oneLine, type Terminal } from '../../project/report/terminal';
import type { SearchNote } from '../../project/runner/tasks/notes';

const MOST_PLACES_SHOWN = 10;

export class Unsearched {
  private readonly places: string[] = [];

  add(note: SearchNote): void {
    if (note.kind === 'unsearched') {
      for (const { line, column } of note.starts) {
        this.places.push(`${note.file}:${line}:${column}`);
      }
    }
  }

  report(terminal: Terminal): void {
    const { length } = this.places;
    if (length === 0) {
      return;
    }
    const shown = this.places.slice(0, MOST_PLACES_SHOWN).map(oneLine);
    const rest = length > shown.length ? [`and ${length - shown.length} more`] : [];
    const heading = `${length} not searched: the arguments of these macros are not plain code, and may hold a match.`;
    terminal.say([heading, ...shown, ...rest].join('\n  '));
  }
}
