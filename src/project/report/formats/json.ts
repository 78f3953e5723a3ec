// One JSON value for the whole run, which is written as the results arrive.
import { changeData, type FileChange } from '../../runner/changes';
import type { Report } from '../report';
import { JsonArray, toJson } from '../safe-json';
import type { Stream } from '../terminal';
import type { Format, MatchReport } from './format';

export const jsonFormat: Format = {
  name: 'json',
  matches: jsonMatches,
  findings: jsonMatches,
  changes: jsonChanges,
};

function jsonMatches(out: Stream): MatchReport {
  const array = new JsonArray(out);
  return {
    needsCaptures: true,
    add({ matches }) {
      for (const match of matches) {
        array.add(match);
      }
    },
    end() {
      array.end();
      out.write('\n');
    },
  };
}

function jsonChanges(out: Stream): Report<FileChange> {
  const files = new JsonArray(out);
  out.write('{"files":');
  return {
    add: (change) => files.add(changeData(change)),
    end(problems) {
      files.end();
      out.write(`,"errors":${toJson(problems)}}\n`);
    },
  };
}
