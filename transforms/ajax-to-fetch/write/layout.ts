// Lays the new code out like the old, so that the diff leaves the bodies of handlers alone.
import { withoutCasts, type Node, type Script } from 'syngmod';
import type { CallNode } from '../code/nodes';
import type { Draft } from './draft';
import type { RequestCode } from './request-code';
import type { Step } from './steps';

const LINE_WIDTH = 100;

const spansLines = (text: string): boolean => text.includes('\n');

/** Whether the old call had its settings, or its arguments, on lines of their own. */
function wasTall(
  { callee, arguments: [first] }: CallNode,
  settings: Node | undefined,
  script: Script,
): boolean {
  if (settings) {
    return /^\{[^\w'"]*\n|^\{\s*\/[/*]/.test(script.textOf(settings));
  }
  return first !== undefined && spansLines(script.textOf({ start: callee.end, end: first.start }));
}

/** The call of the helper. Its options get a line each if one of them is tall, or if they had and do not fit in one. */
export function headText(
  name: string,
  request: RequestCode,
  rest: string,
  call: CallNode,
  draft: Draft,
): string {
  const { script } = draft;
  const [first, second] = call.arguments.map(withoutCasts);
  const isAjax = script.textOf(call.callee).endsWith('ajax');
  const settings = [first, isAjax ? second : undefined].find(
    (node) => node?.type === 'ObjectExpression',
  );
  const flat = `${name}(${request.text(false, false)})`;
  const [opening = ''] = draft.filled(rest).split('\n', 1);
  const isTooLong = (script.indentOf(call) + draft.filled(flat) + opening).length > LINE_WIDTH;
  const options = request.options.map(({ code }) => draft.filled(code));
  if (
    !options.some(spansLines) &&
    !(isTooLong && options.length > 1 && wasTall(call, settings, script))
  ) {
    return flat;
  }
  const endsInComma = settings !== undefined && /,\s*\}$/.test(script.textOf(settings));
  return `${name}(${request.text(true, endsInComma)})`;
}

/** How much deeper than the call a step's line must start. Nothing, if it may follow on the line before. */
function depthOf({ handlers, lineStart }: Step, call: Node, script: Script): string | undefined {
  const startsLine = (handler: Node): boolean => {
    const parent = script.parent(handler);
    const { start } = parent?.type === 'Property' ? parent : handler;
    return script.text.slice(script.text.lastIndexOf('\n', start) + 1, start).trim() === '';
  };
  const anchor =
    lineStart ??
    handlers.find((handler) => spansLines(script.textOf(handler)) && startsLine(handler));
  const base = script.indentOf(call);
  const indent = anchor ? script.indentOf(anchor) : base;
  if (indent.length > base.length && indent.startsWith(base)) {
    return indent.slice(base.length);
  }
  return lineStart ? '' : undefined;
}

/** Once one step needs a line of its own, every step gets one. */
export function chainText(
  steps: readonly Step[],
  quietName: string,
  call: Node,
  draft: Draft,
): string {
  const { script } = draft;
  const depths = steps.map((step) => depthOf(step, call, script));
  const hasComments = steps.some(({ comments }) => comments.length > 0);
  const usual =
    depths.find((depth) => depth !== undefined) ?? (hasComments ? script.style.indent : undefined);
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
