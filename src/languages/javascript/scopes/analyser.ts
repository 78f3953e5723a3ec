// Runs typescript-eslint's scope analyser, which expects the trees of its own parser.
import type { ScopeManager } from '@typescript-eslint/scope-manager';
import { field, type Node, type NodeType } from '../../../core/tree/nodes';
import type { SourceFile } from '../../../core/tree/source-file';
import { scopeManager } from '../packages';
import type { FlowType } from '../syntax/estree';
import { dialectOf } from '../syntax/file';
import { childKeys, walk } from '../syntax/walk';

export type AnalysedNode = Parameters<ScopeManager['acquire']>[0];

type AnalysedProgram = Extract<AnalysedNode, { sourceType: string }>;

export interface ScopeAnalysis {
  readonly manager: ScopeManager;
  /** The names in Flow's types. The analyser does not know Flow, and has not seen them. */
  readonly flowTypeNames: readonly Node[];
}

/** The analyser reads TypeScript's lists even in JavaScript, where the parsers leave them out. */
const EXPECTED_LISTS: Partial<Record<NodeType, readonly string[]>> = {
  ClassDeclaration: ['decorators', 'implements'],
  ClassExpression: ['decorators', 'implements'],
  TSInterfaceDeclaration: ['extends'],
  Identifier: ['decorators'],
  ArrayPattern: ['decorators'],
  ObjectPattern: ['decorators'],
  AssignmentPattern: ['decorators'],
  RestElement: ['decorators'],
  TSParameterProperty: ['decorators'],
  MethodDefinition: ['decorators'],
  PropertyDefinition: ['decorators'],
  AccessorProperty: ['decorators'],
  TSAbstractMethodDefinition: ['decorators'],
  TSAbstractPropertyDefinition: ['decorators'],
  TSAbstractAccessorProperty: ['decorators'],
};

/** The analyser is kept out of these, or it would take their names for uses of variables. */
const FLOW_TYPES: ReadonlySet<NodeType | FlowType> = new Set([
  'AnyTypeAnnotation',
  'ArrayTypeAnnotation',
  'BigIntLiteralTypeAnnotation',
  'BooleanLiteralTypeAnnotation',
  'BooleanTypeAnnotation',
  'ClassImplements',
  'DeclareClass',
  'DeclareExportAllDeclaration',
  'DeclareExportDeclaration',
  'DeclareFunction',
  'DeclareInterface',
  'DeclareModule',
  'DeclareModuleExports',
  'DeclareOpaqueType',
  'DeclareTypeAlias',
  'DeclareVariable',
  'DeclaredPredicate',
  'EmptyTypeAnnotation',
  'EnumBooleanBody',
  'EnumBooleanMember',
  'EnumDeclaration',
  'EnumDefaultedMember',
  'EnumNumberBody',
  'EnumNumberMember',
  'EnumStringBody',
  'EnumStringMember',
  'EnumSymbolBody',
  'ExistsTypeAnnotation',
  'FunctionTypeAnnotation',
  'FunctionTypeParam',
  'GenericTypeAnnotation',
  'InferredPredicate',
  'InterfaceDeclaration',
  'InterfaceExtends',
  'InterfaceTypeAnnotation',
  'IntersectionTypeAnnotation',
  'MixedTypeAnnotation',
  'NullLiteralTypeAnnotation',
  'NullableTypeAnnotation',
  'NumberLiteralTypeAnnotation',
  'NumberTypeAnnotation',
  'ObjectTypeAnnotation',
  'ObjectTypeCallProperty',
  'ObjectTypeIndexer',
  'ObjectTypeInternalSlot',
  'ObjectTypeProperty',
  'ObjectTypeSpreadProperty',
  'OpaqueType',
  'QualifiedTypeIdentifier',
  'StringLiteralTypeAnnotation',
  'StringTypeAnnotation',
  'SymbolTypeAnnotation',
  'ThisTypeAnnotation',
  'TupleTypeAnnotation',
  'TypeAlias',
  'TypeAnnotation',
  'TypeParameter',
  'TypeParameterDeclaration',
  'TypeParameterInstantiation',
  'TypeofTypeAnnotation',
  'UnionTypeAnnotation',
  'Variance',
  'VoidTypeAnnotation',
]);

/** An identifier directly in one of these is the name of a type. */
const FLOW_TYPE_REFERENCES: ReadonlySet<NodeType | FlowType> = new Set([
  'ClassImplements',
  'GenericTypeAnnotation',
  'InterfaceExtends',
]);

export function analyseScopes(file: SourceFile): ScopeAnalysis {
  const isFlow = dialectOf(file).syntax === 'flow';
  const childVisitorKeys: Record<string, readonly string[]> = {};
  const flowTypeNames: Node[] = [];
  walk(file.program, (node, parent) => {
    addExpectedFields(node);
    if (isFlow) {
      childVisitorKeys[node.type] = keysToVisit(node, childVisitorKeys[node.type]);
    }
    if (isFlow && parent && namesFlowType(node, parent)) {
      flowTypeNames.push(node);
    }
    return true;
  });
  const manager = scopeManager().analyze(file.program as unknown as AnalysedProgram, {
    sourceType: 'module',
    lib: [],
    jsxPragma: null,
    ...(isFlow && { childVisitorKeys }),
  });
  return { manager, flowTypeNames };
}

function addExpectedFields(node: Node): void {
  Object.assign(node, { range: [node.start, node.end] });
  for (const key of EXPECTED_LISTS[node.type] ?? []) {
    if (!field(node, key)) {
      Object.assign(node, { [key]: [] });
    }
  }
}

/** One of Flow's nodes shows only the keys that it has children under, so the keys add up. */
function keysToVisit(node: Node, keysSoFar: readonly string[] = []): readonly string[] {
  return FLOW_TYPES.has(node.type) ? [] : [...new Set([...keysSoFar, ...childKeys(node)])];
}

/** The `A` of the type `A` or `A.B`. */
function namesFlowType(node: Node, parent: Node): boolean {
  if (node.type !== 'Identifier') {
    return false;
  }
  return FLOW_TYPE_REFERENCES.has(parent.type) || field(parent, 'qualification') === node;
}
