// `(:file)`, `(:file:line)` and `(:file:line:column)`, and what lies in them.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../core/text/error';
import { entryOf } from '../../core/text/lazy';
import { bySourceOrder, firstIndex } from '../../core/text/range';
import type { Project, ProjectFile, Spot } from '../../project/refactor/project';
import { POINT, STRETCH } from './results';
import type { ChainStart } from './syntax';

/** A folder stands for each of the REPL's files in it. */
export function spotsAt(
  { path: given, line, column, place }: ChainStart & { kind: 'location' },
  project: Project,
): Spot[] {
  const whole = (source: ProjectFile): Spot => ({
    source,
    type: STRETCH,
    start: 0,
    end: source.text.length,
  });
  if (!fs.existsSync(given)) {
    throw new SyngError(
      `there is no file ${given}. A path is read from the working directory.`,
      place,
    );
  }
  if (fs.statSync(given).isDirectory()) {
    if (line !== undefined) {
      throw new SyngError(`${given} is a folder, and has no lines.`, place);
    }
    const folder = path.join(fs.realpathSync.native(given), path.sep);
    return project
      .sources()
      .flatMap((source) => (source.realPath.startsWith(folder) ? [whole(source)] : []));
  }
  const source = project.open(given);
  if (!source) {
    throw new SyngError(`${given} cannot be read, or is larger than --max-file-size.`, place);
  }
  if (line === undefined) {
    return [whole(source)];
  }
  const lines = source.lines();
  const last = lines.count - Number(lines.count > 1 && lines.textOf(lines.count) === '');
  if (line < 1 || line > last) {
    throw new SyngError(`${given} has no line ${line}: its lines are 1 to ${last}.`, place);
  }
  const { start, end } = lines.rangeOf(line);
  if (column === undefined) {
    return [{ source, type: STRETCH, start, end }];
  }
  if (column < 1 || column > end - start + 1) {
    throw new SyngError(
      `line ${line} has no column ${column}: its columns are 1 to ${end - start + 1}.`,
      place,
    );
  }
  return [{ source, type: POINT, start: start + column - 1, end: start + column }];
}

export function bySource(spots: readonly Spot[]): Map<ProjectFile, Spot[]> {
  const groups = new Map<ProjectFile, Spot[]>();
  for (const spot of spots) {
    entryOf(groups, spot.source, () => []).push(spot);
  }
  return groups;
}

/** A spot is in a line if it starts there, in a node if all of it is, and at a point if it covers that. */
export function within(areas: readonly Spot[]): (spot: Spot) => boolean {
  const tests = new Map(
    [...bySource(areas)].map(([{ realPath }, here]) => [realPath, withinOneFile(here)]),
  );
  return (spot) => tests.get(spot.source.realPath)?.(spot) ?? false;
}

function withinOneFile(areas: readonly Spot[]): (spot: Spot) => boolean {
  const points = areas.filter(({ type }) => type === POINT);
  const outermost: Spot[] = [];
  for (const area of areas.toSorted(bySourceOrder)) {
    if (area.type !== POINT && area.end > (outermost.at(-1)?.end ?? -1)) {
      outermost.push(area);
    }
  }
  return ({ start, end }) => {
    const area = outermost[firstIndex(outermost, (each) => each.start > start) - 1];
    if (area && (area.type === STRETCH ? start < area.end : end <= area.end)) {
      return true;
    }
    return points.some((point) => start <= point.start && point.start < end);
  };
}
