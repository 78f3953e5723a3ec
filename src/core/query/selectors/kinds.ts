// The operand of `(is kind)`.
import { type Place, SyngError } from '../../text/error';
import { didYouMean } from '../../text/nearest';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import { type Form, isList, textOfAtom } from '../forms';

export type KindTest = (node: Node, file: SourceFile) => boolean;

/** A language's kinds, by name. */
export type Kinds = ReadonlyMap<string, KindTest>;

export function kindTest(form: Form, kinds: Kinds): KindTest {
  if (form.kind === 'any') {
    return () => true;
  }
  if (!isList(form, ':and', ':or', ':not')) {
    return kindNamed(textOfAtom(form) ?? '', form.place, kinds);
  }
  const tests = form.operands.map((operand) => kindTest(operand, kinds));
  switch (form.head) {
    case ':and':
      return (node, file) => tests.every((test) => test(node, file));
    case ':or':
      return (node, file) => tests.some((test) => test(node, file));
    case ':not':
      return (node, file) => !tests.some((test) => test(node, file));
  }
}

function kindNamed(name: string, place: Place, kinds: Kinds): KindTest {
  const test = kinds.get(name);
  if (test) {
    return test;
  }
  const fault = name ? `unknown kind ${name}.${didYouMean(name, kinds.keys())}` : 'unknown kind.';
  throw new SyngError(`${fault} The kinds are ${[...kinds.keys()].join(', ')}.`, place);
}
