// The clauses that a `(:rule …)` may have, and how each is written.
import { STYLES } from '../edit/plan/model';
import { CLAUSE_HEADS, type ClauseHead, isClauseHead } from '../query/forms';
import { headOf, type MacroFile, placeIn } from '../query/read/macros';
import type { Value } from '../sexp/values';
import { type Place, SyngError } from '../text/error';
import { didYouMean } from '../text/nearest';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

interface ClauseDeclaration {
  readonly signature: string;
  /** It is 1 if it is left out. */
  readonly leastOperands?: number;
  readonly mostOperands: number;
  readonly mayRepeat?: boolean;
}

const CLAUSES: Readonly<Record<ClauseHead, ClauseDeclaration>> = {
  ':language': { signature: '(:language name)', mostOperands: 1 },
  ':match': { signature: '(:match query)', mostOperands: 1 },
  ':fix': { signature: '(:fix "template")', mostOperands: 1 },
  ':becomes': { signature: '(:becomes "module" "name")', leastOperands: 2, mostOperands: 2 },
  ':import': { signature: '(:import "import …")', mostOperands: Infinity, mayRepeat: true },
  ':keep-imports': { signature: '(:keep-imports)', leastOperands: 0, mostOperands: 0 },
  ':as-module': { signature: '(:as-module)', leastOperands: 0, mostOperands: 0 },
  ':style': { signature: `(:style ${STYLES.join('|')})`, mostOperands: 1 },
  ':warning': { signature: '(:warning "text")', mostOperands: 1 },
  ':message': { signature: '(:message "text")', mostOperands: 1 },
  ':severity': { signature: `(:severity ${SEVERITIES.join('|')})`, mostOperands: 1 },
  ':files': { signature: '(:files "glob"…)', mostOperands: Infinity, mayRepeat: true },
  ':test': { signature: '(:test "input" "output")', mostOperands: 2, mayRepeat: true },
};

export interface Clause {
  readonly head: ClauseHead;
  readonly operands: readonly Value[];
  readonly place: Place;
}

export function readClauses(forms: readonly Value[], file: MacroFile): Clause[] {
  const seen = new Set<string>();
  return forms.map((form) => {
    const head = headOf(form) ?? '';
    const place = placeIn(file, form);
    if (form.kind !== 'list' || !isClauseHead(head)) {
      throw new SyngError(
        `unknown clause ${head}.${didYouMean(head, CLAUSE_HEADS)} A rule has ${CLAUSE_HEADS.join(', ')}.`,
        place,
      );
    }
    const declaration = CLAUSES[head];
    const operands = form.items.slice(1);
    const { leastOperands = 1, mostOperands } = declaration;
    if (operands.length < leastOperands || operands.length > mostOperands) {
      throw new SyngError(`this clause is written ${declaration.signature}.`, place);
    }
    if (seen.has(head) && !declaration.mayRepeat) {
      throw new SyngError(`this rule has a ${head} already.`, place);
    }
    seen.add(head);
    return { head, operands, place };
  });
}
