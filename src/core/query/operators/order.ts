import { scopesOf } from '../../../languages/javascript/scopes/scopes';
import { isFunction } from '../../../languages/javascript/syntax/kinds';
import { someNode, walk } from '../../../languages/javascript/syntax/walk';
import { entryOf, oncePer } from '../../text/lazy';
import { firstIndex } from '../../text/range';
import type { Node } from '../../tree/nodes';
import type { SourceFile } from '../../tree/source-file';
import type { Call, FormDeclaration } from '../compile/declaration';
import { type Matcher, some } from '../match/matcher';
import { type Landmark, Landmarks, sitesAbove } from '../match/landmarks';
import type { State } from '../match/state';
import { landmark, valueAnd } from './containment';

type Direction = 'after' | 'before';

const functionAround = (node: Node, file: SourceFile): Node | undefined =>
  file.ancestor(node, isFunction);

/** A variable as something to compare: its binding, or its name if it is global. */
function variableAt(node: Node, file: SourceFile): unknown {
  const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
  return isName && scopesOf(file).isUse(node)
    ? (scopesOf(file).bindingOf(node) ?? node.name)
    : undefined;
}

/** Whether `node` is in a branch of the `if`, and uses a variable that its condition reads. */
function isChecked(node: Node, anchor: Node, file: SourceFile): boolean {
  if (anchor.type !== 'IfStatement' || node.start < anchor.test.end) {
    return false;
  }
  if (functionAround(node, file) !== functionAround(anchor, file)) {
    return false;
  }
  const read = new Set<unknown>();
  walk(anchor.test, (part) => void read.add(variableAt(part, file)));
  read.delete(undefined);
  return someNode(node, (part) => read.has(variableAt(part, file)));
}

function compileOrder(call: Call, direction: Direction): Matcher {
  const { matcher, countsItself } = landmark(call, {
    ...call.context.inherited,
    readOnlyUnder: `the anchor of ${call.form.head}`,
  });
  const mayBeIf = direction === 'after' && (matcher.types?.has('IfStatement') ?? true);
  const grouped = oncePer<readonly Landmark[], Map<Node | undefined, Landmark[]>>(() => new Map());

  /** The anchors in the same function, by the end that faces the value. */
  function neighbours(all: readonly Landmark[], node: Node, file: SourceFile): readonly Landmark[] {
    const groups = grouped(all);
    if (groups.size === 0) {
      for (const site of all) {
        entryOf(groups, functionAround(site.node, file), () => []).push(site);
      }
      if (direction === 'after') {
        for (const sites of groups.values()) {
          sites.sort((a, b) => a.end - b.end);
        }
      }
    }
    return groups.get(functionAround(node, file)) ?? [];
  }

  /** The nearest first. */
  function* anchorsFor(sites: Landmarks, node: Node, state: State): Generator<Landmark> {
    for (const site of countsItself || mayBeIf
      ? sitesAbove(sites, node, state, countsItself)
      : []) {
      if (countsItself || isChecked(node, site.node, state.file)) {
        yield site;
      }
    }
    const others = neighbours(sites.candidates(state), node, state.file);
    if (direction === 'after') {
      for (let at = firstIndex(others, ({ end }) => end > node.start) - 1; at >= 0; at--) {
        yield others[at] as Landmark;
      }
    } else {
      for (
        let at = firstIndex(others, ({ start }) => start >= node.end);
        at < others.length;
        at++
      ) {
        yield others[at] as Landmark;
      }
    }
  }

  return valueAnd(
    call,
    (node, state, next) => {
      const sites = Landmarks.of(matcher, state.scene);
      return some(
        anchorsFor(sites, node, state),
        matcher.traits,
        state,
        (site, rest) => sites.enter(site, state, rest),
        next,
      );
    },
    matcher.need,
  );
}

export const ORDER_OPERATORS: readonly FormDeclaration[] = (['after', 'before'] as const).map(
  (direction) => ({
    name: `:${direction}`,
    operands: ['anchor', 'value'],
    required: 1,
    summary: `value ${direction} an anchor, in the same function`,
    compile: (call) => compileOrder(call, direction),
  }),
);
