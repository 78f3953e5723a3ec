// jQuery turns a request for JSON into JSONP when its URL or data has a marker: `=?` or `??`.
import { type Node, type Script, withoutCasts } from 'syngmod';
import { cached } from '../code/cached';
import { kindOf } from '../code/kinds';
import { around, branchesOf, type NodeTypes, runsSomething } from '../code/nodes';
import { possibleValues } from '../code/possible-values';
import { search } from '../code/queries';
import { SPELLED_TEXT } from '../code/values';

interface Markers {
  readonly all: ReadonlySet<Node>;
  /** Some marker is outside any call, so it may reach any URL through a variable. */
  readonly hasLoose: boolean;
}

const MARKER = /=\?(&|$)|\?\?/;
const MARKED = `(:or (str ${MARKER}) (tpl* ${MARKER}))`;
/** Stands for a part of a text that the script does not show. */
const UNKNOWN = '{}';
const MOST_SPELLINGS = 64;
/** These may stand between a marker and the call whose URL it is in. */
const ARGUMENT_PARTS: NodeTypes = new Set(['BinaryExpression', 'Property', 'ObjectExpression']);

function isLoose(marker: Node, script: Script): boolean {
  const holder = around(marker, ({ type }) => !ARGUMENT_PARTS.has(type), script);
  const isInCall =
    holder?.type === 'CallExpression' &&
    /(ajax|get|post|getJSON)$/.test(script.textOf(holder.callee));
  // A stray `??` is far more often prose.
  return !isInCall && script.textOf(marker).includes('=?');
}

const markersIn = cached((script: Script): Markers => {
  const hits = /=\?|\?\?/.test(script.text) ? search(MARKED, script) : [];
  const nodes = hits.map(({ node }) => node);
  return { all: new Set(nodes), hasLoose: nodes.some((node) => isLoose(node, script)) };
});

/** Each start followed by each end. */
function joined(starts: readonly string[], ends: readonly string[]): string[] {
  const texts = new Set(starts.flatMap((start) => ends.map((end) => start + end)));
  return [...texts].slice(0, MOST_SPELLINGS);
}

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
function spellingsOf(expression: Node, script: Script, known: Map<Node, string[]>): string[] {
  const node = withoutCasts(expression);
  const earlier = known.get(node);
  if (earlier) {
    return earlier;
  }
  // A variable may be built from itself.
  known.set(node, [UNKNOWN]);
  const spellings = spellFromParts(node, script, (part) => spellingsOf(part, script, known));
  known.set(node, spellings);
  return spellings;
}

function spellFromParts(node: Node, script: Script, spell: (part: Node) => string[]): string[] {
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
    branchesOf(node) ?? possibleValues(node, script).filter(({ type }) => SPELLED_TEXT.has(type));
  let texts = values.length > 0 ? values.flatMap(spell) : [UNKNOWN];
  for (const part of appendedTo(node, script)) {
    // The `+=` may or may not run.
    texts = joined(texts, ['', ...spell(part)]);
  }
  return texts;
}

function mayHaveMarker(expression: Node, script: Script): boolean {
  const { all, hasLoose } = markersIn(script);
  const isMarked = (node: Node): boolean =>
    all.has(script.valueOf(node)) || (hasLoose && node.type === 'Identifier');
  if (runsSomething(expression, isMarked)) {
    return true;
  }
  return spellingsOf(expression, script, new Map()).some((text) => MARKER.test(text));
}

export function mayBeJsonp(url: Node | undefined, data: Node | undefined, script: Script): boolean {
  if (url && mayHaveMarker(url, script)) {
    return true;
  }
  // The question marks in an object are encoded.
  return data !== undefined && kindOf(data, script) !== 'object' && mayHaveMarker(data, script);
}
