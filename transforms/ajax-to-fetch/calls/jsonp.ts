// jQuery turns a request for JSON into JSONP when its URL or data has a marker: `=?` or `??`.
import { withoutCasts, type Node, type Script } from 'syngmod';
import { cached } from '../code/cached';
import { branchesOf } from '../code/nodes';
import { query } from '../code/queries';
import { possibleValues } from '../code/possible-values';
import { kindOf, runsSomething } from '../code/values';

interface Markers {
  readonly all: ReadonlySet<Node>;
  /** One is not the URL of a call, so it may reach any URL through a variable. */
  readonly hasLoose: boolean;
}

const MARKER = /=\?(&|$)|\?\?/;
const MARKED = `(:or (str ${MARKER}) (tpl* ${MARKER}))`;
/** Stands for a part of a text that the script does not show. */
const UNKNOWN = '{}';
const MOST_SPELLINGS = 64;

function isLoose(marker: Node, script: Script): boolean {
  let holder = script.parent(marker);
  while (holder && /^(BinaryExpression|Property|ObjectExpression)$/.test(holder.type)) {
    holder = script.parent(holder);
  }
  const isInCall =
    holder?.type === 'CallExpression' &&
    /(ajax|get|post|getJSON)$/.test(script.textOf(holder.callee));
  // A stray `??` is far more often prose.
  return !isInCall && script.textOf(marker).includes('=?');
}

const markersIn = cached((script: Script): Markers => {
  const nodes = /=\?|\?\?/.test(script.text)
    ? script.find(query(MARKED)).map(({ node }) => node)
    : [];
  return { all: new Set(nodes), hasLoose: nodes.some((node) => isLoose(node, script)) };
});

const joined = (starts: readonly string[], ends: readonly string[]): string[] =>
  [...new Set(starts.flatMap((start) => ends.map((end) => start + end)))].slice(0, MOST_SPELLINGS);

/** What `+=` adds to a variable, in the order of the source. */
function appendedTo(variable: Node, script: Script): Node[] {
  return (script.bindingOf(variable)?.uses ?? []).flatMap((use) => {
    const parent = script.parent(use);
    const isAppended =
      parent?.type === 'AssignmentExpression' && parent.operator === '+=' && parent.left === use;
    return isAppended ? [parent.right] : [];
  });
}

/** The texts that an expression may give, since a marker may be put together from parts. */
function spellingsOf(expression: Node, script: Script, done: Map<Node, string[]>): string[] {
  const node = withoutCasts(expression);
  const earlier = done.get(node);
  if (earlier) {
    return earlier;
  }
  // A variable may be built from itself.
  done.set(node, [UNKNOWN]);
  const spell = (part: Node): string[] => spellingsOf(part, script, done);
  const spellings = (): string[] => {
    if (node.type === 'Literal') {
      return [String(node.value)];
    }
    if (node.type === 'BinaryExpression' && node.operator === '+') {
      return joined(spell(node.left), spell(node.right));
    }
    if (node.type === 'TemplateLiteral') {
      const parts = node.quasis.map(({ value }, index) => {
        const hole = node.expressions[index];
        return joined([value.cooked ?? ''], hole ? spell(hole) : ['']);
      });
      return parts.reduce(joined, ['']);
    }
    const values =
      branchesOf(node) ??
      possibleValues(node, script).filter(({ type }) => /Literal|Binary/.test(type));
    const starts = values.length > 0 ? values.flatMap(spell) : [UNKNOWN];
    return appendedTo(node, script).reduce(
      (texts, part) => joined(texts, ['', ...spell(part)]),
      starts,
    );
  };
  const result = spellings();
  done.set(node, result);
  return result;
}

export function mayBeJsonp(url: Node | undefined, data: Node | undefined, script: Script): boolean {
  const { all, hasLoose } = markersIn(script);
  // An object's question marks are encoded.
  const parts = [url, data && kindOf(data, script) !== 'object' ? data : undefined];
  const isMarked = (node: Node): boolean =>
    all.has(script.valueOf(node)) || (hasLoose && node.type === 'Identifier');
  const spellsMarker = (part: Node): boolean =>
    spellingsOf(part, script, new Map()).some((text) => MARKER.test(text));
  return parts.some((part) => part && (runsSomething(part, isMarked) || spellsMarker(part)));
}
