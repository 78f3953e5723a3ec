// The sorts of operand that the selectors of every language have.
import { bySourceOrder, contains } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { FormCall } from '../compile/declaration';
import { anyAt, asksFor, type Form, isList, listAround, mentions } from '../forms';
import { tryEach, tryParts } from '../match/backtracking';
import { ANYTHING, itself, type Matcher, type Next, type OperandTest } from '../match/matcher';

/** An operand that may test any of several parts of a node. The first that passes is taken. */
export function anyPart(
  call: FormCall,
  index: number,
  partsOf: (node: Node) => readonly (Node | undefined)[],
): OperandTest<Node> {
  const operand = call.trackedValue(index);
  const matcher: Matcher = {
    need: operand.need,
    match: (node, state, next) => tryParts(partsOf(node), operand, state, next),
  };
  return [matcher, itself];
}

/** A condition passes if any part of it does. The parts of one that has passed are not tried. */
export function compileCondition(call: FormCall): Matcher {
  if (call.operand(0).kind === 'any') {
    return ANYTHING;
  }
  const test = call.trackedValue(0);
  return {
    need: test.need,
    match(condition, state, next) {
      let passed: Node | undefined;
      const attempt = (part: Node, rest: Next): boolean => {
        if (passed && contains(passed, part)) {
          return false;
        }
        const { solutions } = state.scene;
        const isDone = test.match(part, state, rest);
        if (state.scene.solutions !== solutions) {
          passed = part;
        }
        return isDone;
      };
      return tryEach(partsOfCondition(condition, state.file), test.traits, state, attempt, next);
    },
  };
}

/** In source order, outer before inner. */
function partsOfCondition(condition: Node, { shape }: SourceFile): Node[] {
  const parts: Node[] = [];
  shape.walk(condition, (part) => {
    if (!shape.isWrapper(part)) {
      parts.push(part);
    }
    return true;
  });
  return parts.sort(bySourceOrder);
}

/** A string cannot be called, so `(call "a")` is short for `(call _ (arg _ "a"))`. */
export function operandsOfCall(call: FormCall): [callee: Form, ...args: Form[]] {
  const first = call.operand(0);
  const rest = call.form.operands.slice(1);
  if (rest.length > 0 || !asksFor(first, testsString)) {
    return [first, ...rest];
  }
  const any = anyAt(first.place);
  return [any, { ...listAround('arg', first), operands: [any, first] }];
}

function testsString(form: Form): boolean {
  return form.kind === 'string' || isList(form, 'str', 'str*', 'str+', 'tpl', 'tpl*');
}

/** A call cannot be the name of a property, so `(mem (call f))` is short for `(mem _ (call f))`. */
export function operandsOfAccess(call: FormCall): [property: Form, object: Form] {
  const first = call.operand(0);
  const isNoName = mentions(first, (part) =>
    isList(part, ':ref', ':ref+', 'call', 'import', 'import+', 'mem', 'mem+'),
  );
  if (isNoName && call.form.operands.length === 1) {
    return [anyAt(first.place), first];
  }
  return [first, call.operand(1)];
}
