// What `find -l` and `find --count` print, as grep does.
import { fileOf, type MatchReport } from './formats/format';
import { linesReport } from './report';
import { oneLine, type Stream } from './terminal';

export function fileList(out: Stream): MatchReport {
  return linesReport(out, (result) => [oneLine(fileOf(result))]);
}

export function matchCounts(out: Stream): MatchReport {
  return linesReport(out, (result) => [`${oneLine(fileOf(result))}:${result.matches.length}`]);
}
