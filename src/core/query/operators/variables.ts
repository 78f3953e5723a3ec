// Operators that go from a variable to its other mentions.
import { ABSENT, type Node } from '../../tree/nodes';
import { FormCall, type FormDeclaration } from '../compile/declaration';
import { capturing } from '../compile/noting';
import { tryEach } from '../match/backtracking';
import { nodesOf } from '../match/captures';
import { ANYTHING, type Matcher, type Next } from '../match/matcher';
import { elsewhere, NO_NEED } from '../match/needs';
import { captureNameOf } from './marks';

export const VARIABLE_OPERATORS: readonly FormDeclaration[] = [
  {
    name: ':used',
    operands: ['value'],
    summary: 'a declared name with a use that passes; on a declaration, any of its names',
    compile: compileUsed,
  },
  {
    name: ':same',
    operands: ['name'],
    required: 1,
    summary: 'captures as $name does, but used twice it also asks for the same variables',
    compile: compileSame,
  },
];

function compileUsed(call: FormCall): Matcher {
  const { usesOf, nameAlone } = call.compiler.language;
  const value = call.trackedValue(0);
  return {
    need: elsewhere(value.need),
    match(node, state, next) {
      const attempt = (use: Node, rest: Next): boolean =>
        value.match(nameAlone(use, state.file), state, rest);
      return tryEach(usesOf(node, state.file), value.traits, state, attempt, next);
    },
  };
}

function compileSame(call: FormCall): Matcher {
  const { compiler, context, form } = call;
  const { isCast, lookThrough, sameVariables } = compiler.language;
  const name = captureNameOf(call, '(call close (:same file))');
  const capture = capturing(compiler, name, form.place, context, ANYTHING);
  return {
    need: NO_NEED,
    match(node, state, next) {
      let value = node;
      while (isCast(value)) {
        value = lookThrough(value, false) ?? ABSENT;
      }
      const earlier = state.captured(name);
      const agrees = (other: Node): boolean => sameVariables(other, value, state.file);
      return capture.match(
        value,
        state,
        (after) => (!earlier || nodesOf(earlier).every(agrees)) && next(after),
      );
    },
  };
}
