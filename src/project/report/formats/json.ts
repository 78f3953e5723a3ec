// `--format json` for a rewrite.
import { changeData, type FileChange } from '../../runner/changes';
import { JsonArray, type Report, toJson } from '../report';
import type { Stream } from '../terminal';

export function jsonChanges(out: Stream): Report<FileChange> {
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
