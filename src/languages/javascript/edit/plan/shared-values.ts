// A value may be edited where it is written only if nothing else sees it.
import { excerptOf } from '../../../../core/edit/notices';
import type { Setting } from '../../../../core/edit/setting';
import type { Node } from '../../../../core/tree/nodes';
import { SourceFile } from '../../../../core/tree/source-file';
import { isInMarkup } from '../../markup/uses';
import { readersOf } from '../../scopes/flow';
import { scopesOf } from '../../scopes/scopes';

const ADVICE = 'Edit this place by hand.';

export function objectionToEditing(
  value: Node,
  uses: ReadonlySet<Node>,
  file: SourceFile,
  { host }: Setting,
): string | undefined {
  // For the `a` of `const { a } = o`, the value is an `o.a` that is written nowhere.
  if (!file.seatOf(value)) {
    return `this value comes from a pattern, and is not written out. ${ADVICE}`;
  }
  const readers = readersOf(value, uses, file);
  const opening = `${excerptOf(value, file)} would be edited where it is written`;

  const [other] = readers.uses;
  if (other) {
    const { line, column } = host?.positionOf(other.start) ?? file.lines.position(other.start);
    const isExport = !scopesOf(file).isUse(other) && other.type === 'Identifier';
    const what = isExport ? 'it is exported' : 'it has another use, which does not match,';
    return `${opening}, but ${what} at ${line}:${column}. ${ADVICE}`;
  }
  const seenOutside = readers.variables.find(
    ({ name, isTopLevel }) => isTopLevel && host && isInMarkup(name, host.markup()),
  );
  return (
    seenOutside &&
    `${opening}, but the file uses \`${seenOutside.name}\` outside this script. ${ADVICE}`
  );
}
