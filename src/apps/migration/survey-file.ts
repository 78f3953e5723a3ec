// A migration's first pass over one file.
import type { Range } from '../../core/text/range';
import { Document, type Script } from '../../core/tree/document';
import { tagsOf } from '../../languages/javascript/markup/documents';
import { isMarkup } from '../../languages/javascript/markup/embedded';
import { isServerTemplate } from '../../languages/javascript/markup/server-templates';
import type { TaskInput } from '../../project/runner/job';
import type { FileSurvey, PassSpec, SurveySpec } from './jobs';
import type { Migration, Survey } from './migration';
import { inDocument, sortedRemarks } from './offsets';
import { MigrationScript } from './script';
import type { MigrationFinding } from './script-types';

/** Whether the script is in a server template that the user did not name. */
export function isInWalkedTemplate(script: Script, { path }: Document, spec: PassSpec): boolean {
  return tagsOf(script).length > 0 && spec.walkedPages.includes(path);
}

/** A script of the document, and the migration's view of it. */
interface ViewedScript {
  readonly script: Script;
  readonly view: MigrationScript;
}

/** A survey whose findings have their offsets in the document. */
type DocumentSurvey = Required<Survey<unknown>>;

export function surveyFile(
  migration: Migration,
  spec: SurveySpec,
  input: TaskInput,
): FileSurvey | undefined {
  const { document } = input;
  const { path, text } = document;
  const scripts = scriptsOf(spec, input);
  const surveys: DocumentSurvey[] = [];
  for (const { script, view } of scripts) {
    const survey = migration.survey(view, spec.options);
    if (survey) {
      surveys.push(withFindings(survey, (findings) => inDocument(findings, script)));
    }
  }

  const { surroundings } = migration;
  const ofWholeText =
    surroundings?.takes(path) && surroundings.survey({ path, text }, spec.options);
  if (ofWholeText) {
    const isNew = ({ start }: Range): boolean => !scripts.some((script) => hasSeen(script, start));
    surveys.push(withFindings(ofWholeText, (findings) => findings.filter(isNew)));
  }

  if (surveys.length === 0) {
    return undefined;
  }
  const obstacles = surveys.flatMap((survey) => survey.obstacles);
  const left = surveys.flatMap((survey) => survey.left);
  return {
    facts: surveys.map(({ facts }) => facts),
    hasWork: surveys.some(({ hasWork }) => hasWork),
    obstacles: sortedRemarks(obstacles, document),
    left: sortedRemarks(left, document),
  };
}

function scriptsOf(spec: SurveySpec, input: TaskInput): ViewedScript[] {
  const { document } = input;
  // A file of the surroundings, such as `package.json`, need not be code at all.
  const holdsScripts =
    !spec.isOutside || isMarkup(document.path) || isServerTemplate(document.path);
  if (!holdsScripts) {
    return [];
  }
  return document.scripts().map((script) => {
    const isOnlySurveyed = spec.isOutside || isInWalkedTemplate(script, document, spec);
    return {
      script,
      view: new MigrationScript(input, script, { rule: spec.name, isOnlySurveyed }),
    };
  });
}

function withFindings(
  survey: Survey<unknown>,
  change: (findings: readonly MigrationFinding[]) => MigrationFinding[],
): DocumentSurvey {
  return { ...survey, obstacles: change(survey.obstacles), left: change(survey.left ?? []) };
}

/** Whether the survey of the script saw the code at this offset of the document. */
function hasSeen({ script, view }: ViewedScript, offset: number): boolean {
  const at = offset - script.offset;
  if (at < 0 || at >= script.text.length) {
    return false;
  }
  const isMasked = tagsOf(script).some(
    ({ kind, start, end }) => kind !== 'comment' && start <= at && at < end,
  );
  return !isMasked && view.parses;
}
