// The two passes of a migration over one file, as jobs for the pool.
import type { Notice } from '../edit/notices';
import { remarksOf, type FileChange, type Remark } from '../runner/changes';
import type { CreateTask, Input, Job } from '../runner/job';
import { shiftEdits } from '../text/edits';
import { bySourceOrder, type Range } from '../text/range';
import { loadBundled } from './bundled';
import type { MigrationOptions } from './migration';
import { Script, type Selection } from './script';

export interface SurveySpec {
  readonly name: string;
  readonly options: MigrationOptions;
}

export interface ConvertSpec {
  readonly name: string;
  readonly plan: unknown;
  readonly keepImports: boolean | undefined;
}

export interface FileSurvey {
  readonly facts: readonly unknown[];
  readonly hasWork: boolean;
  readonly obstacles: readonly Remark[];
}

export interface FileConversion {
  readonly change: FileChange;
  readonly converted: readonly Range[];
  readonly left: readonly Remark[];
  readonly needs: readonly unknown[];
}

interface Placed<T> {
  readonly result: T;
  readonly offset: number;
}

function eachScript<T>(input: Input, selection: Selection, run: (script: Script) => T | undefined): Placed<T>[] {
  return input.document.scripts().flatMap((script) => {
    const result = run(new Script(input, script, selection));
    return result === undefined ? [] : [{ result, offset: script.offset }];
  });
}

/** The ranges of all scripts, as offsets in their document. */
function gather<T, R extends Range>(all: readonly Placed<T>[], pick: (result: T) => readonly R[]): R[] {
  return all
    .flatMap(({ result, offset }) =>
      pick(result).map((range) => ({ ...range, start: range.start + offset, end: range.end + offset })),
    )
    .sort(bySourceOrder);
}

function surveyFile({ name, options }: SurveySpec, input: Input): FileSurvey | undefined {
  const surveys = eachScript(input, { rule: name }, (script) => loadBundled(name).survey(script, options));
  if (surveys.length === 0) return undefined;
  return {
    facts: surveys.map(({ result }) => result.facts),
    hasWork: surveys.some(({ result }) => result.hasWork),
    obstacles: remarksOf(
      gather(surveys, ({ obstacles }) => obstacles),
      input.document,
    ),
  };
}

/** With `accepted`, only those places are converted. */
export function convertFile(
  { name, plan, keepImports }: ConvertSpec,
  input: Input,
  accepted?: readonly Range[],
): FileConversion {
  const { document, encoding } = input;
  const all = eachScript(input, { rule: name, keepImports, accepted }, (script) =>
    loadBundled(name).convert(script, plan),
  );
  const remarks = (key: 'left' | 'warnings'): Remark[] =>
    remarksOf(
      gather(all, (result): readonly Notice[] => result[key]),
      document,
    );
  const converted = gather(all, (result) => result.converted.map(({ start, end }) => ({ start, end })));
  const change: FileChange = {
    file: document.path,
    before: document.text,
    encoding,
    edits: all.flatMap(({ result, offset }) => shiftEdits(result.edits, offset)),
    count: converted.length,
    refused: [],
    warnings: remarks('warnings'),
  };
  return { change, converted, left: remarks('left'), needs: all.map(({ result }) => result.needs) };
}

export const surveyJob = (spec: SurveySpec): Job<SurveySpec, FileSurvey> => ({ module: __filename, spec });
export const convertJob = (spec: ConvertSpec): Job<ConvertSpec, FileConversion> => ({ module: __filename, spec });

export const createTask: CreateTask<SurveySpec | ConvertSpec, FileSurvey | FileConversion> = (spec) => ({
  run: (input) => ('plan' in spec ? convertFile(spec, input) : surveyFile(spec, input)),
});
