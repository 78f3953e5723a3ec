// How a result is shown.
import { Query } from '../../core/query/query';
import { excerpt } from '../../core/text/error';
import type { Spot } from '../../project/refactor/project';
import type { Evaluation } from './evaluation';
import { bySource } from './locations';
import { replaceAll } from './replace-all';
import type { ReplOutput, Row } from './reply';
import type { Preview, ReplResult, SpotSet } from './results';
import type { Verb } from './syntax';

const MAX_SELECTED_TEXT = 400;

export function outputOf(
  result: ReplResult,
  verb: Verb | undefined,
  evaluation: Evaluation,
): ReplOutput {
  if (result.kind !== 'set') {
    return result;
  }
  const { project, report } = evaluation;
  const sources = [...bySource(result.spots).keys()];
  const stale = sources.filter(({ path, text }) => project.open(path)?.text !== text);
  for (const { path: file } of stale) {
    report('warning', { file, message: 'it has changed, and is shown as it was' });
  }
  const mayPreview = !verb && stale.length === 0;
  const preview = mayPreview ? impliedPreview(result, evaluation) : undefined;
  if (preview) {
    return preview;
  }
  const kind = verb ?? 'show';
  return { kind, rows: result.spots.map((spot) => rowOf(spot, kind)) };
}

/** A query with a `:replace` in it is a rewrite already, and needs no `.replace` step. */
function impliedPreview(set: SpotSet, { project, options }: Evaluation): Preview | undefined {
  const { foundBy, filters } = set;
  if (!foundBy || filters || new Query(project.language, foundBy).replaceClauses.length === 0) {
    return undefined;
  }
  const changes = replaceAll(set, undefined, foundBy.place, options, project);
  return { kind: 'preview', changes, left: [] };
}

function rowOf({ source, start, end }: Spot, verb: Verb): Row {
  const { path: file, text } = source;
  const lines = source.lines();
  const { line, column } = lines.position(start);
  if (verb === 'show') {
    return {
      file,
      line,
      column,
      text: excerpt({ source: { name: file, text }, start, end }, lines),
    };
  }
  const shownEnd = Math.min(end, lines.rangeOf(line).end, start + MAX_SELECTED_TEXT);
  const ellipsis = shownEnd < end ? ' …' : '';
  return { file, line, column, text: text.slice(start, shownEnd) + ellipsis };
}
