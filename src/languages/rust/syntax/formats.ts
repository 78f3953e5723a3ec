// The strings that a macro reads as a format.
import type { Node } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { lastNameOf } from './kinds';
import { rust } from './nodes';

/** How many arguments come before the format, in the standard macros and those for logging. */
const POSITIONS: readonly (readonly string[])[] = [
  [
    'format',
    'format_args',
    'print',
    'println',
    'eprint',
    'eprintln',
    'panic',
    'todo',
    'unimplemented',
    'unreachable',
    'trace',
    'debug',
    'info',
    'warn',
    'error',
    'anyhow',
    'bail',
  ],
  ['write', 'writeln', 'assert', 'debug_assert', 'ensure'],
  ['assert_eq', 'assert_ne', 'debug_assert_eq', 'debug_assert_ne'],
];

export function isRustFormatString(literal: Node, file: SourceFile): boolean {
  const seat = rust(literal).stringPart && file.seatOf(literal);
  const call = seat?.parent.type === 'token_tree' ? file.parent(seat.parent) : undefined;
  const macro = call && rust(call).macro;
  const name = macro && lastNameOf(macro)?.text;
  return name !== undefined && (POSITIONS[seat?.index ?? -1]?.includes(name) ?? false);
}
