// A migration counts offsets from the start of a script. A report counts from that of the document.
import { bySourceOrder, shifted } from '../../core/text/range';
import { Document, type Script } from '../../core/tree/document';
import { type Remark, remarksOf } from '../../project/runner/changes';
import type { MigrationFinding } from './script-types';

/** The findings at their offsets in the document, with a template's tags back in their messages. */
export function inDocument(
  findings: readonly MigrationFinding[],
  script: Script,
): MigrationFinding[] {
  return findings.map((finding) => ({
    ...shifted(finding, script.offset),
    message: script.forDisplay(finding.message),
  }));
}

export function sortedRemarks(findings: readonly MigrationFinding[], document: Document): Remark[] {
  return remarksOf(findings.toSorted(bySourceOrder), document);
}
