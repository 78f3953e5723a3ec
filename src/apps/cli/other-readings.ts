// `-p any` is an expression, and so finds nothing in `let a: any`. A line says so, and names
// `--as`.
import type { Language } from '../../core/language';
import { type Form, listAround } from '../../core/query/forms';
import { snippetForm } from '../../core/query/query';
import type { NamedText } from '../../core/text/error';
import { SNIPPET_KINDS } from '../../languages/javascript/selectors/snippets/kinds';
import { mayAlsoBe } from '../../languages/javascript/selectors/snippets/parse';
import { Terminal } from '../../project/report/terminal';
import type { SearchNote } from '../../project/runner/tasks/notes';
import type { Probe } from '../../project/runner/tasks/probes';
import { javascript } from '../../project/workspace/languages';
import { Arguments } from './arguments';

const HINTED_KINDS: readonly string[] = ['type', 'member'];

/** Collects the kinds as which a `-p` snippet would match more in the files of one run. */
export class OtherReadings {
  /** For each such kind, a query for the code that the snippet matches only as that. */
  readonly probes: readonly Probe[];
  private readonly found = new Set<string>();

  constructor(args: Arguments, language: Language) {
    const isOpen = args.string('as') === undefined && language === javascript;
    const text = isOpen ? args.string('pattern') : undefined;
    const kinds = SNIPPET_KINDS.filter(
      (kind) => text !== undefined && HINTED_KINDS.includes(kind.name) && mayAlsoBe(kind, text),
    );
    this.probes = kinds.map(({ name }) => ({
      name,
      form: probeForm({ name: 'query', text: text ?? '' }, name),
    }));
  }

  add(note: SearchNote): void {
    if (note.kind === 'probe') {
      this.found.add(note.name);
    }
  }

  report(terminal: Terminal): void {
    for (const kind of HINTED_KINDS.filter((each) => this.found.has(each))) {
      terminal.say(
        `The snippet also matches as a ${kind} in these files. Add --as ${kind} to select that.`,
      );
    }
  }
}

function probeForm(snippet: NamedText, kind: string): Form {
  const asKind = snippetForm(snippet, kind);
  return {
    ...listAround(':and', asKind),
    operands: [asKind, listAround(':not', snippetForm(snippet))],
  };
}
