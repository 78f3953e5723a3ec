// `(:file)`, `(:file:line)` and `(:file:line:column)`, and what lies in them.
import fs from 'node:fs';
import path from 'node:path';
import { SyngError } from '../../core/text/error';
import { entryOf } from '../../core/text/lazy';
import { bySourceOrder, firstIndex } from '../../core/text/range';
import type { Project, ProjectFile, Spot } from '../../project/refactor/project';
import { LINES, POINT } from './results';
import type { ChainStart } from './syntax';

type Location = Extract<ChainStart, { kind: 'location' }>;

/** A folder stands for each of the REPL's files in it. */
export function spotsAt(location: Location, project: Project): Spot[] {
  const { path: given, place } = location;
  if (!fs.existsSync(given)) {
    throw new SyngError(
      `there is no file ${given}. A path is read from the working directory.`,
      place,
    );
  }
  if (fs.statSync(given).isDirectory()) {
    return filesInFolder(location, project).map(wholeFile);
  }
  const source = project.open(given);
  if (!source) {
    throw new SyngError(`${given} cannot be read, or is larger than --max-file-size.`, place);
  }
  return [spotInFile(location, source)];
}

function filesInFolder({ path: given, line, place }: Location, project: Project): ProjectFile[] {
  if (line !== undefined) {
    throw new SyngError(`${given} is a folder, and has no lines.`, place);
  }
  const folder = path.join(fs.realpathSync.native(given), path.sep);
  return project.sources().filter(({ realPath }) => realPath.startsWith(folder));
}

function wholeFile(source: ProjectFile): Spot {
  return { source, type: LINES, start: 0, end: source.text.length };
}

function spotInFile({ path: given, line, column, place }: Location, source: ProjectFile): Spot {
  if (line === undefined) {
    return wholeFile(source);
  }
  const lines = source.lines();
  const endsWithLineEnd = lines.count > 1 && lines.textOf(lines.count) === '';
  const lastLine = endsWithLineEnd ? lines.count - 1 : lines.count;
  if (line < 1 || line > lastLine) {
    throw new SyngError(`${given} has no line ${line}: its lines are 1 to ${lastLine}.`, place);
  }
  const { start, end } = lines.rangeOf(line);
  if (column === undefined) {
    return { source, type: LINES, start, end };
  }
  const lastColumn = end - start + 1;
  if (column < 1 || column > lastColumn) {
    throw new SyngError(
      `line ${line} has no column ${column}: its columns are 1 to ${lastColumn}.`,
      place,
    );
  }
  return { source, type: POINT, start: start + column - 1, end: start + column };
}

export function bySource(spots: readonly Spot[]): Map<ProjectFile, Spot[]> {
  const groups = new Map<ProjectFile, Spot[]>();
  for (const spot of spots) {
    entryOf(groups, spot.source, () => []).push(spot);
  }
  return groups;
}

/**
 * Gives a test of whether a spot lies in one of the areas. It is in a line if it starts there, in a
 * node if all of it is, and at a point if it covers that.
 */
export function isWithin(areas: readonly Spot[]): (spot: Spot) => boolean {
  const testsByPath = new Map<string, (spot: Spot) => boolean>();
  for (const [{ realPath }, inFile] of bySource(areas)) {
    testsByPath.set(realPath, isWithinOneFile(inFile));
  }
  return (spot) => testsByPath.get(spot.source.realPath)?.(spot) ?? false;
}

function isWithinOneFile(areas: readonly Spot[]): (spot: Spot) => boolean {
  const points = areas.filter(({ type }) => type === POINT);
  const ranges = outermostOf(areas.filter(({ type }) => type !== POINT));
  const isInRange = ({ start, end }: Spot): boolean => {
    const range = ranges[firstIndex(ranges, (each) => each.start > start) - 1];
    if (!range) {
      return false;
    }
    return range.type === LINES ? start < range.end : end <= range.end;
  };
  const coversPoint = ({ start, end }: Spot): boolean =>
    points.some((point) => start <= point.start && point.start < end);
  return (spot) => isInRange(spot) || coversPoint(spot);
}

/** The spots that lie inside no other, in source order. */
function outermostOf(spots: readonly Spot[]): Spot[] {
  const outermost: Spot[] = [];
  for (const spot of spots.toSorted(bySourceOrder)) {
    const previous = outermost.at(-1);
    if (!previous || spot.end > previous.end) {
      outermost.push(spot);
    }
  }
  return outermost;
}
