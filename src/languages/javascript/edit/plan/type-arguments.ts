// A template's type arguments join the captured type before them. `$T<string>` with `typeof make`
// makes `typeof make<string>`.
import type { Slot } from '../../../../core/edit/plan/model';
import { within } from '../../../../core/edit/plan/slots';
import { childAt, type Node, type NodeType } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { FlowType } from '../../syntax/estree';

const REFERENCES: ReadonlySet<string> = new Set<NodeType | FlowType>([
  'TSTypeReference',
  'GenericTypeAnnotation',
]);

/**
 * Types that end in a name and hold its type arguments. A `TSTypeReference` is written as a name.
 */
const TAKES_ARGUMENTS: ReadonlySet<string> = new Set<NodeType | FlowType>([
  'TSImportType',
  'TSTypeQuery',
  'GenericTypeAnnotation',
  'TypeofTypeAnnotation',
]);

/** The slot for the hole `name`, if type arguments follow it and `captured` can take them. */
export function instantiatedSlot(
  name: Node,
  template: SourceFile,
  captured: Node,
): Slot | undefined {
  const reference = template.parent(name);
  if (!reference || !REFERENCES.has(reference.type) || !TAKES_ARGUMENTS.has(captured.type)) {
    return undefined;
  }
  const typeArguments = childAt(reference, 'typeArguments') ?? childAt(reference, 'typeParameters');
  if (!typeArguments) {
    return undefined;
  }
  return {
    start: name.start,
    end: name.end,
    node: reference,
    isSpliced: true,
    takesKindOf: captured,
    fill: (slotted) => ({
      parts: [
        { kind: 'item', slotted: within(slotted, slotted.edited), node: captured, range: captured },
      ],
    }),
  };
}
