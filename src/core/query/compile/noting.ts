// Matchers that add a fact about the node on which their operand has passed.
import { type Place, SyngError } from '../../text/error';
import type { Node } from '../../tree/nodes';
import type { Matcher } from '../match/matcher';
import { type State, widenedTo } from '../match/state';
import type { Compiler } from './compiler';
import type { FormContext } from './form-context';
import { testedPart } from './layers';

/** Gives the state to go on with, or nothing to turn the node down after all. */
type TakeNote = (subject: Node, after: State, before: State) => State | undefined;

export function noting(value: Matcher, context: FormContext, takeNote: TakeNote): Matcher {
  return {
    ...value,
    match(node, state, next) {
      if (node.type === 'Absent') {
        return false;
      }
      return value.match(node, state, (after) => {
        const part = testedPart(node, value, context, state.scene);
        const widened = after === state ? undefined : widenedTo(part, after.since(state));
        const noted = takeNote(widened ?? part, after, state);
        return noted !== undefined && next(noted);
      });
    },
  };
}

export function capturing(
  compiler: Compiler,
  name: string,
  place: Place,
  context: FormContext,
  value: Matcher,
): Matcher {
  if (name === '0') {
    throw new SyngError(
      '$0 is the whole selection, and cannot be captured. Choose another name.',
      place,
    );
  }
  compiler.noteName('capture', name, place, context);
  return noting(value, context, (node, state) => state.bind(name, { kind: 'node', node }));
}
