// Lays the new code out like the old, so that the diff leaves the bodies of handlers alone.
import { withoutCasts, type Node, type NodeOf, type Script } from 'syngmod';
import type { Draft } from './draft';
import type { RequestCode } from './request-code';
import type { Step } from './steps';

const LINE_WIDTH = 100;

const spansLines = (text: string): boolean => text.includes('\n');

/** The call of the helper. Its options get a line each only if the old ones had, and one line is not enough. */
export function headText(
  name: string,
  request: RequestCode,
  rest: string,
  call: NodeOf<'CallExpression'>,
  draft: Draft,
): string {
  const { script } = draft;
  const [first, second] = call.arguments.map(withoutCasts);
  const isAjax = script.textOf(call.callee).endsWith('ajax');
  const settings = [first, isAjax ? second : undefined].find((node) => node?.type === 'ObjectExpression');
  const wasTall = settings
    ? /^\{[^\w'"]*\n/.test(script.textOf(settings))
    : first !== undefined && spansLines(script.textOf({ start: call.callee.end, end: first.start }));
  const flat = `${name}(${request.text(false, false)})`;
  const opening = draft.filled(rest).split('\n', 1)[0] ?? '';
  const line = script.indentOf(call) + draft.filled(flat) + opening;
  if (!wasTall || (line.length <= LINE_WIDTH && !spansLines(line))) {
    return flat;
  }
  const endsInComma = settings !== undefined && /,\s*\}$/.test(script.textOf(settings));
  return `${name}(${request.text(true, endsInComma)})`;
}

/** How much deeper than the call a step's line must start. Nothing, if it may follow on the line before. */
function depthOf({ handlers, lineStart }: Step, call: Node, script: Script): string | undefined {
  const base = script.indentOf(call);
  const tall = handlers.find((handler) => spansLines(script.textOf(handler)));
  const anchor = lineStart ?? tall;
  if (!anchor) {
    return undefined;
  }
  const indent = script.indentOf(anchor);
  // In `}, function () {`, the line belongs to the argument before.
  const before = script.text.slice(script.text.lastIndexOf('\n', anchor.start) + 1, anchor.start);
  const isDeeper = indent.length > base.length && indent.startsWith(base) && !/^\s*[}\]]/.test(before);
  if (isDeeper) {
    return indent.slice(base.length);
  }
  return lineStart ? '' : undefined;
}

/** Once one step needs a line of its own, every step gets one. */
export function chainText(steps: readonly Step[], quietName: string, call: Node, draft: Draft): string {
  const { script } = draft;
  const depths = steps.map((step) => depthOf(step, call, script));
  const hasComments = steps.some(({ comments }) => comments.length > 0);
  const usual = depths.find((depth) => depth !== undefined) ?? (hasComments ? script.style.indent : undefined);
  const texts = steps.map(({ name, handlers, comments, laterComments = [], isQuiet }, index) => {
    const [first = '', ...others] = [
      ...handlers.map((handler) => draft.code(handler)),
      ...(isQuiet ? [quietName] : []),
    ];
    const separator = laterComments.length > 0 ? `,\n${draft.commented(laterComments, '')}` : ', ';
    const text = draft.commented(comments, `.${name}(${[first, ...others].join(separator)})`);
    const depth = depths[index] ?? usual;
    return depth === undefined ? text : `\n${text}`.replaceAll('\n', `\n${depth}`);
  });
  return texts.join('');
}
