// The two passes of a migration over one file, as jobs for the pool.
import { shiftEdits } from '../../core/text/edits';
import { bySourceOrder, type Range } from '../../core/text/range';
import type { Script as DocumentScript } from '../../core/tree/document';
import { tagsOf } from '../../languages/javascript/markup/documents';
import { isMarkup } from '../../languages/javascript/markup/embedded';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import { type FileChange, type Remark, remarksOf } from '../../project/runner/changes';
import type { CreateTask, TaskInput } from '../../project/runner/job';
import { loadBundled } from './bundled';
import type { ConvertSpec, FileConversion, FileSurvey, PassSpec, SurveySpec } from './jobs';
import type { Survey } from './migration';
import { MigrationScript } from './script';
import type { MigrationFinding } from './script-types';

interface Placed<T> {
  readonly result: T;
  readonly script: Pick<DocumentScript, 'offset' | 'forDisplay'>;
}

const isWalkedTemplate = (
  script: DocumentScript,
  { document }: TaskInput,
  { walkedPages }: PassSpec,
): boolean => tagsOf(script).length > 0 && walkedPages.includes(document.path);

/** The ranges of all scripts, as offsets in their document. */
function gather<T, R extends Range>(
  all: readonly Placed<T>[],
  pick: (result: T) => readonly R[],
): R[] {
  return all
    .flatMap(({ result, script: { offset } }) =>
      pick(result).map((range) => ({
        ...range,
        start: range.start + offset,
        end: range.end + offset,
      })),
    )
    .sort(bySourceOrder);
}

/** The findings of all scripts, at their lines in the document and with a template's tags back in their messages. */
function remarksIn<T>(
  all: readonly Placed<T>[],
  pick: (result: T) => readonly MigrationFinding[],
  input: TaskInput,
): Remark[] {
  const unmasked = all.map(({ result, script }) => ({
    script,
    result: pick(result).map((finding) => ({
      ...finding,
      message: script.forDisplay(finding.message),
    })),
  }));
  return remarksOf(
    gather(unmasked, (findings) => findings),
    input.document,
  );
}

function surveyFile(spec: SurveySpec, input: TaskInput): FileSurvey | undefined {
  const { name, options, isOutside } = spec;
  const { path, text } = input.document;
  const migration = loadBundled(name);
  const holdsScripts = !isOutside || isMarkup(path) || isServerTemplate(path);
  const scripts = (holdsScripts ? input.document.scripts() : []).map((place) => {
    const isOnlySurveyed = isOutside || isWalkedTemplate(place, input, spec);
    return { place, script: new MigrationScript(input, place, { rule: name, isOnlySurveyed }) };
  });
  const surveys = scripts.flatMap(({ place, script }): Placed<Survey<unknown>>[] => {
    const result = migration.survey(script, options);
    return result ? [{ result, script: place }] : [];
  });
  const whole = migration.surroundings?.takes(path)
    ? migration.surroundings.survey({ path, text }, options)
    : undefined;
  if (whole) {
    const isUnseen = ({ start }: MigrationFinding): boolean =>
      !scripts.some(({ place, script }) => {
        const at = start - place.offset;
        const isInTag = tagsOf(place).some(
          (tag) => tag.kind !== 'comment' && tag.start <= at && at < tag.end,
        );
        return at >= 0 && at < place.text.length && !isInTag && script.parses;
      });
    const result = {
      ...whole,
      obstacles: whole.obstacles.filter(isUnseen),
      left: whole.left?.filter(isUnseen) ?? [],
    };
    surveys.push({ result, script: { offset: 0, forDisplay: String } });
  }
  if (surveys.length === 0) {
    return undefined;
  }
  return {
    facts: surveys.map(({ result }) => result.facts),
    hasWork: surveys.some(({ result }) => result.hasWork),
    obstacles: remarksIn(surveys, ({ obstacles }) => obstacles, input),
    left: remarksIn(surveys, ({ left = [] }) => left, input),
  };
}

/** With `accepted`, only those places are converted. */
export function convertFile(
  spec: ConvertSpec,
  input: TaskInput,
  accepted?: readonly Range[],
): FileConversion {
  const { name, plan, keepImports, strict } = spec;
  const { document, encoding } = input;
  const chosen = document.scripts().filter((script) => !isWalkedTemplate(script, input, spec));
  const selection = { rule: name, keepImports, strict, accepted };
  const all = chosen.map((script) => ({
    script,
    result: loadBundled(name).convert(new MigrationScript(input, script, selection), plan),
  }));
  const remarks = (key: 'left' | 'warnings'): Remark[] =>
    remarksIn(all, (result) => result[key], input);
  const converted = gather(all, (result) =>
    result.converted.map(({ start, end }) => ({ start, end })),
  );
  const change: FileChange = {
    file: document.path,
    before: document.text,
    encoding,
    edits: all.flatMap(({ result, script }) => shiftEdits(result.edits, script.offset)),
    count: converted.length,
    refused: [],
    warnings: remarks('warnings'),
  };
  return { change, converted, left: remarks('left'), needs: all.map(({ result }) => result.needs) };
}

export const createTask: CreateTask<SurveySpec | ConvertSpec, FileSurvey | FileConversion> = (
  spec,
) => ({
  run: (input) => ('plan' in spec ? convertFile(spec, input) : surveyFile(spec, input)),
});
