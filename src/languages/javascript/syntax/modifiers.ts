// The words that may come before a declaration, a member or a parameter.
import type { NodeType } from '../../../core/tree/nodes';
import { FUNCTION_TYPES } from './kinds';

const FUNCTIONS: readonly NodeType[] = [...FUNCTION_TYPES, 'Property'];

const DECLARATIONS: readonly NodeType[] = [
  'ClassDeclaration',
  'FunctionDeclaration',
  'VariableDeclaration',
  'TSDeclareFunction',
  'TSEnumDeclaration',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
  'TSTypeAliasDeclaration',
];

/** `(fun f)` selects the arrow of `const f = () => {}`, and that is exported by its declaration. */
const DECLARED_VALUES: readonly NodeType[] = [
  'ArrowFunctionExpression',
  'ClassExpression',
  'FunctionExpression',
  'VariableDeclarator',
];

const METHODS: readonly NodeType[] = ['MethodDefinition', 'TSAbstractMethodDefinition'];

const FIELDS: readonly NodeType[] = [
  'PropertyDefinition',
  'AccessorProperty',
  'TSAbstractPropertyDefinition',
  'TSAbstractAccessorProperty',
];

const MEMBERS: readonly NodeType[] = [...METHODS, ...FIELDS];

/** In a constructor, a parameter with a modifier declares a field too. */
const PARAMETERS: readonly NodeType[] = ['TSParameterProperty', 'AssignmentPattern', 'Identifier'];

/** In the order in which they have to be written, each with the types of node that may get it. */
export const TYPES_BY_MODIFIER: ReadonlyMap<string, ReadonlySet<NodeType>> = new Map([
  ['export', new Set([...DECLARATIONS, ...DECLARED_VALUES])],
  [
    'default',
    new Set<NodeType>(['ClassDeclaration', 'FunctionDeclaration', 'TSInterfaceDeclaration']),
  ],
  ['declare', new Set([...DECLARATIONS, ...FIELDS])],
  ['public', new Set([...MEMBERS, ...PARAMETERS])],
  ['protected', new Set([...MEMBERS, ...PARAMETERS])],
  ['private', new Set([...MEMBERS, ...PARAMETERS])],
  ['static', new Set<NodeType>([...MEMBERS, 'TSIndexSignature'])],
  ['abstract', new Set<NodeType>([...MEMBERS, 'ClassDeclaration'])],
  ['override', new Set([...MEMBERS, ...PARAMETERS])],
  [
    'readonly',
    new Set<NodeType>([...FIELDS, ...PARAMETERS, 'TSPropertySignature', 'TSIndexSignature']),
  ],
  ['accessor', new Set(FIELDS)],
  ['async', new Set([...FUNCTIONS, ...METHODS])],
]);

/** In the order in which they have to be written. */
export const MODIFIERS: readonly string[] = [...TYPES_BY_MODIFIER.keys()];
