// `size` is an expression, unless `(:code "size" type)` or `--as` says how else to read it.
import { type Form, textOfAtom } from '../../../../core/query/forms';
import { type Matcher, where } from '../../../../core/query/match/matcher';
import { elsewhere } from '../../../../core/query/match/needs';
import { SyngError } from '../../../../core/text/error';
import { didYouMean } from '../../../../core/text/nearest';
import type { NodeType } from '../../../../core/tree/nodes';
import { type Seat, wholeOf } from '../../../../core/tree/source-file';
import type { FragmentKind } from '../../parse/fragment';
import { isAngleBracketList, isType } from '../../syntax/categories';
import { heritageAsType } from '../../syntax/heritage';

export interface SnippetKind {
  readonly name: string;
  readonly example: string;
  readonly fragmentKinds: readonly FragmentKind[];
  /** Keeps a matcher to the places where such code stands. A bare hole would pass any node. */
  readonly inItsPlaces: (matcher: Matcher) => Matcher;
}

const MEMBER_OWNERS: ReadonlySet<string> = new Set<NodeType>([
  'ClassBody',
  'TSInterfaceBody',
  'TSTypeLiteral',
]);
const PROPERTY_OWNERS: ReadonlySet<string> = new Set<NodeType>([
  'ObjectExpression',
  'ObjectPattern',
]);

export const SNIPPET_KINDS: readonly SnippetKind[] = [
  { name: 'type', example: 'Array<$T>', fragmentKinds: ['type'], inItsPlaces: whereTypesStand },
  {
    name: 'member',
    example: 'size = $v',
    fragmentKinds: ['members', 'typeMembers'],
    inItsPlaces: seatedWhere(({ parent }) => MEMBER_OWNERS.has(parent.type)),
  },
  {
    name: 'property',
    example: 'size: $v',
    fragmentKinds: ['properties', 'patternProperties'],
    inItsPlaces: seatedWhere(
      ({ parent, key }) => PROPERTY_OWNERS.has(parent.type) && key === 'properties',
    ),
  },
  {
    name: 'attribute',
    example: 'size={$v}',
    fragmentKinds: ['attributes'],
    inItsPlaces: seatedWhere(
      ({ parent, key }) => parent.type === 'JSXOpeningElement' && key === 'attributes',
    ),
  },
  {
    name: 'parameter',
    example: 'size: $T',
    fragmentKinds: ['parameters'],
    inItsPlaces: (matcher) => withItsType(seatedWhere(isParameterSeat)(matcher)),
  },
];

/** Nothing, if the operand is left out. */
export function snippetKindOf(form: Form): SnippetKind | undefined {
  const name = textOfAtom(form) ?? '';
  const kind = SNIPPET_KINDS.find((known) => known.name === name);
  if (kind || form.kind === 'any') {
    return kind;
  }
  const names = SNIPPET_KINDS.map((known) => known.name);
  throw new SyngError(
    `a snippet is read as a ${names.join(', ')}, as in (:code "Array<$T>" type).${didYouMean(name, names)}`,
    form.place,
  );
}

function seatedWhere(passes: (seat: Seat) => boolean): (matcher: Matcher) => Matcher {
  return (matcher) =>
    where(matcher, (node, { file }) => {
      const seat = file.seatOf(node);
      return seat !== undefined && passes(seat);
    });
}

function isParameterSeat({ parent, key }: Seat): boolean {
  return key === 'params' && !isAngleBracketList(parent);
}

/** A search offers the name of `size: number` alone, and the parameter is all of it. */
function withItsType(matcher: Matcher): Matcher {
  return {
    ...matcher,
    match(node, state, next) {
      const whole = wholeOf(node);
      const widened = whole === node ? state : state.with({ kind: 'widen', node, to: whole });
      return matcher.match(whole, widened, next);
    },
  };
}

/** What follows `extends` or `implements` is one of these. */
const HERITAGE_TYPES: readonly NodeType[] = [
  'TSClassImplements',
  'TSInterfaceHeritage',
  'Identifier',
  'MemberExpression',
];

function whereTypesStand(matcher: Matcher): Matcher {
  const { types, need } = matcher;
  const takesHeritage = types?.has('TSTypeReference') ?? true;
  return {
    types: types && takesHeritage ? new Set([...types, ...HERITAGE_TYPES]) : types,
    // In `extends Base<T>`, the type arguments lie outside the node that is offered.
    need: takesHeritage ? elsewhere(need) : need,
    match(node, state, next) {
      if (isType(node) || node.type === 'TSTypePredicate') {
        return matcher.match(node, state, next);
      }
      const reference = heritageAsType(node, state.file);
      return (
        reference !== undefined &&
        matcher.match(reference, state.with({ kind: 'widen', node, to: reference }), next)
      );
    },
  };
}
