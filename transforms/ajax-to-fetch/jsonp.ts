// jQuery turns a request for JSON into JSONP when its URL or data has a marker: `=?` or `??`.
import type { Node, Script } from 'syngmod';
import { query } from './queries';
import { kindOf, runsSomething } from './values';

interface Markers {
  readonly all: ReadonlySet<Node>;
  /** One is not the URL of a call, so it may reach any URL through a variable. */
  readonly hasLoose: boolean;
}

const MARKED = String.raw`(:or (str /=\?(&|$)|\?\?/) (tpl* /=\?(&|$)|\?\?/))`;
const known = new WeakMap<Script, Markers>();

function isLoose(marker: Node, script: Script): boolean {
  let holder = script.parent(marker);
  while (holder && /^(BinaryExpression|Property|ObjectExpression)$/.test(holder.type)) holder = script.parent(holder);
  const isInCall = holder?.type === 'CallExpression' && /(ajax|get|post|getJSON)$/.test(script.textOf(holder.callee));
  // A stray `??` is far more often prose.
  return !isInCall && script.textOf(marker).includes('=?');
}

function markersIn(script: Script): Markers {
  let markers = known.get(script);
  if (!markers) {
    const nodes = /=\?|\?\?/.test(script.text) ? script.find(query(MARKED)).map(({ node }) => node) : [];
    markers = { all: new Set(nodes), hasLoose: nodes.some((node) => isLoose(node, script)) };
    known.set(script, markers);
  }
  return markers;
}

export function mayBeJsonp(url: Node | undefined, data: Node | undefined, script: Script): boolean {
  const { all, hasLoose } = markersIn(script);
  // An object's question marks are encoded.
  const parts = [url, data && kindOf(data, script) !== 'object' ? data : undefined];
  const isMarked = (node: Node): boolean => all.has(script.valueOf(node)) || (hasLoose && node.type === 'Identifier');
  return parts.some((part) => part && runsSomething(part, isMarked));
}
