// A template's type arguments join the captured type before them: `$T<string>` makes `typeof make<string>`.
import { within, type Slot } from '../../../../core/edit/plan/slots';
import { childAt, type Node, type NodeType } from '../../../../core/tree/nodes';
import type { SourceFile } from '../../../../core/tree/source-file';
import type { FlowType } from '../../syntax/estree';

const REFERENCES: ReadonlySet<string> = new Set<NodeType | FlowType>([
  'TSTypeReference',
  'GenericTypeAnnotation',
]);

/** Types that end in a name and hold its type arguments. A TypeScript reference is written as its name alone. */
const TAKES_ARGUMENTS: ReadonlySet<string> = new Set<NodeType | FlowType>([
  'TSImportType',
  'TSTypeQuery',
  'GenericTypeAnnotation',
  'TypeofTypeAnnotation',
]);

/** The slot for the hole `name`, if type arguments follow it in the template and `captured` can take them. */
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
    fill: (origin) => ({
      pieces: [
        { kind: 'item', origin: within(origin, origin.source), node: captured, range: captured },
      ],
    }),
  };
}
