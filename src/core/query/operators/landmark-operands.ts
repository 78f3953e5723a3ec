// What `(:inside scope value)`, `(:after anchor value)` and their like have in common.
import type { FormCall } from '../compile/declaration';
import type { InheritedContext } from '../compile/form-context';
import { anyAt, isList } from '../forms';
import { allOf, type Matcher, type MatchFunction, type TrackedMatcher } from '../match/matcher';
import { elsewhere, type Need, NO_NEED } from '../match/needs';

export interface LandmarkOperand {
  readonly matcher: TrackedMatcher;
  /** It was written `(:into …)`, so a landmark counts as inside itself. */
  readonly countsItself: boolean;
}

/** Compiles the first operand, which is a scope or an anchor. */
export function landmarkOperand(
  call: FormCall,
  inherited: InheritedContext = call.context.inherited,
): LandmarkOperand {
  const operand = call.operand(0);
  const countsItself = isList(operand, ':into');
  const form = countsItself ? (operand.operands[0] ?? anyAt(operand.place)) : operand;
  const matcher = call.compiler.track(() => call.part(form, { inherited, isTop: true }));
  return { matcher, countsItself };
}

/** The second operand is tested first, so that the names it binds narrow the landmarks down. */
export function valueThen(
  call: FormCall,
  matchLandmark: MatchFunction,
  landmarkNeed: Need = NO_NEED,
): Matcher {
  return allOf([call.handOn(1), { need: elsewhere(landmarkNeed), match: matchLandmark }]);
}
