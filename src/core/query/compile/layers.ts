// An operand looks through the layers round a value, so `(call f (str))` passes on `f("a" as T)`.
import type { Node } from '../../tree/nodes';
import type { Matcher } from '../match/matcher';
import type { Look, Scene } from '../match/state';
import type { NodeRules } from '../node-rules';
import type { FormContext } from './form-context';

/** Tries the matcher on each layer that has one of its types, and records how it has looked. */
export function lookingThrough(
  matcher: Matcher,
  look: Look,
  context: FormContext,
  language: NodeRules,
): Matcher {
  const { types, match } = matcher;
  const { isTop = false, looksThroughAwait = false } = context;
  const { lookThrough } = language;
  return {
    ...matcher,
    match(node, state, next) {
      const { scene } = state;
      const { solutions } = scene;
      let outside = state;
      let layer: Node | undefined = node;
      // Once a layer has led to a match of the whole query, those inside it are not tried.
      while (layer && scene.solutions === solutions) {
        const fits = types ? types.has(layer.type) : layer.type !== 'Absent';
        if (fits && match(layer, outside.look(look, layer), next)) {
          return true;
        }
        outside = outside.look('passed', layer);
        layer = isTop ? undefined : lookThrough(layer, looksThroughAwait);
      }
      return false;
    },
  };
}

/**
 * The part of a node that `matcher` tested, which is what a capture takes. For `(id x)` on the
 * parameter `x: T = 1`, that is only the `x`. On `x as T` it is the whole, since a cast stays on.
 */
export function testedPart(
  node: Node,
  { types }: Matcher,
  { isTop = false, looksThroughAwait = false, reader }: FormContext,
  { language, file }: Scene,
): Node {
  let part = node;
  let layer: Node | undefined = node;
  while (types && layer) {
    if (types.has(layer.type)) {
      return language.nameAlone(part, file);
    }
    const inner: Node | undefined = isTop
      ? undefined
      : language.lookThrough(layer, looksThroughAwait);
    if (inner && !language.isCast(layer)) {
      part = inner;
    }
    layer = inner;
  }
  return reader ? language.nameAlone(node, file) : node;
}
