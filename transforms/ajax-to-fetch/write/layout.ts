// Lays the new code out like the old, so that the diff leaves the bodies of handlers alone.
import { type Node, type Script, withoutCasts } from 'syngmod';
import type { CallNode } from '../code/nodes';
import { Draft, indented } from './draft';
import { RequestCode } from './request-code';
import type { Step } from './steps';

const LINE_WIDTH = 100;

/** An object whose `{` is followed by a new line or by a comment. */
const TALL_OBJECT = /^\{[^\w'"]*\n|^\{\s*\/[/*]/;

function spansLines(text: string): boolean {
  return text.includes('\n');
}

function settingsObjectOf(call: CallNode, script: Script): Node | undefined {
  const isAjax = script.textOf(call.callee).endsWith('ajax');
  const candidates = call.arguments.slice(0, isAjax ? 2 : 1).map(withoutCasts);
  return candidates.find(({ type }) => type === 'ObjectExpression');
}

/** Whether the old call had its settings, or its arguments, on lines of their own. */
function wasTall(call: CallNode, settings: Node | undefined, script: Script): boolean {
  if (settings) {
    return TALL_OBJECT.test(script.textOf(settings));
  }
  const [first] = call.arguments;
  return (
    first !== undefined && spansLines(script.textOf({ start: call.callee.end, end: first.start }))
  );
}

/**
 * Writes the call of the helper, which `tail` will follow. Its options get a line each if one of
 * them spans lines, or if they had a line each and do not fit in one.
 */
export function headText(
  name: string,
  request: RequestCode,
  tail: string,
  call: CallNode,
  draft: Draft,
): string {
  const { script } = draft;
  const settings = settingsObjectOf(call, script);
  const flat = `${name}(${request.text({ isTall: false })})`;
  const [startOfTail = ''] = draft.filled(tail).split('\n', 1);
  const flatLine = script.indentOf(call) + draft.filled(flat) + startOfTail;
  const options = request.options.map(({ code }) => draft.filled(code));
  const staysTall =
    flatLine.length > LINE_WIDTH && options.length > 1 && wasTall(call, settings, script);
  if (!staysTall && !options.some(spansLines)) {
    return flat;
  }
  const endsInComma = settings !== undefined && /,\s*\}$/.test(script.textOf(settings));
  return `${name}(${request.text({ isTall: true, endsInComma })})`;
}

/** Whether only space comes before the handler, or before its setting, on its line. */
function startsLine(handler: Node, script: Script): boolean {
  const parent = script.parent(handler);
  const { start } = parent?.type === 'Property' ? parent : handler;
  const lineStart = script.text.lastIndexOf('\n', start) + 1;
  return script.text.slice(lineStart, start).trim() === '';
}

/** How much deeper than the call a step's line must start, if the step needs a line of its own. */
function depthOf({ handlers, lineStart }: Step, call: Node, script: Script): string | undefined {
  const isTall = (handler: Node): boolean =>
    spansLines(script.textOf(handler)) && startsLine(handler, script);
  const anchor = lineStart ?? handlers.find(isTall);
  const base = script.indentOf(call);
  const indent = anchor ? script.indentOf(anchor) : base;
  if (indent.length > base.length && indent.startsWith(base)) {
    return indent.slice(base.length);
  }
  return lineStart ? '' : undefined;
}

function stepText(step: Step, ignoreFailure: string, draft: Draft): string {
  const { name, handlers, comments, laterComments = [], isQuiet } = step;
  const given = handlers.map((handler) => draft.code(handler));
  if (isQuiet) {
    given.push(ignoreFailure);
  }
  const separator = laterComments.length > 0 ? `,\n${draft.commented(laterComments, '')}` : ', ';
  return draft.commented(comments, `.${name}(${given.join(separator)})`);
}

/** Writes the steps after the call. Once one step needs a line of its own, every step gets one. */
export function chainText(
  steps: readonly Step[],
  ignoreFailure: string,
  call: Node,
  draft: Draft,
): string {
  const { script } = draft;
  const depths = steps.map((step) => depthOf(step, call, script));
  const hasComments = steps.some(({ comments }) => comments.length > 0);
  const depthForComments = hasComments ? script.style.indent : undefined;
  const usualDepth = depths.find((depth) => depth !== undefined) ?? depthForComments;
  const texts = steps.map((step, index) => {
    const text = stepText(step, ignoreFailure, draft);
    const depth = depths[index] ?? usualDepth;
    return depth === undefined ? text : indented(`\n${text}`, depth);
  });
  return texts.join('');
}
