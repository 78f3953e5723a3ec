import type { Node, NodeType } from '../../../core/tree/nodes';
import type { Seat } from '../../../core/tree/source-file';
import type { FlowType } from '../syntax/estree';

/** What keeps the items of a list apart. Statements and members each end themselves. */
export type Separator = 'comma' | 'statement' | 'member' | 'space' | 'child' | 'bar' | 'ampersand';

const BY_OWNER_AND_KEY: Partial<Record<`${NodeType | FlowType}.${string}`, Separator>> = {
  'Program.body': 'statement',
  'BlockStatement.body': 'statement',
  'StaticBlock.body': 'statement',
  'TSModuleBlock.body': 'statement',
  'SwitchCase.consequent': 'statement',
  'ClassBody.body': 'member',
  'TSInterfaceBody.body': 'member',
  'TSTypeLiteral.members': 'member',
  'SwitchStatement.cases': 'member',
  'JSXOpeningElement.attributes': 'space',
  'SequenceExpression.expressions': 'comma',
  'TSUnionType.types': 'bar',
  'UnionTypeAnnotation.types': 'bar',
  'TSIntersectionType.types': 'ampersand',
  'IntersectionTypeAnnotation.types': 'ampersand',
};

const BY_KEY: Partial<Record<string, Separator>> = {
  decorators: 'space',
  children: 'child',
  arguments: 'comma',
  attributes: 'comma',
  declarations: 'comma',
  elements: 'comma',
  elementTypes: 'comma',
  extends: 'comma',
  implements: 'comma',
  members: 'comma',
  mixins: 'comma',
  params: 'comma',
  properties: 'comma',
  specifiers: 'comma',
};

/** Nothing, for a field that is no list, or whose items cannot come and go. */
export function separatorOf(owner: Node, key: string): Separator | undefined {
  return BY_OWNER_AND_KEY[`${owner.type}.${key}`] ?? BY_KEY[key];
}

/** The separator of the list that a seat is in. Nothing, if it is in no list. */
export function separatorAt(seat: Seat | undefined): Separator | undefined {
  return seat?.index === undefined ? undefined : separatorOf(seat.parent, seat.key);
}
