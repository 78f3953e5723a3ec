// In JavaScript, no type holds a user's migration to its interface. So the parts that a simple one
// has no use for are filled in, and a slip is reported with its step.
import { SyngError } from '../../core/text/error';
import { moduleLoader } from '../jscodeshift';
import type { Conversion, Migration, Survey } from './migration';

const STEPS = ['survey', 'plan', 'convert', 'generate'] as const;
type Step = (typeof STEPS)[number];

const NO_FINDINGS: Survey<unknown> = { facts: undefined, hasWork: false, obstacles: [] };
const NO_CONVERSION: Conversion<unknown> = {
  edits: [],
  converted: [],
  left: [],
  warnings: [],
  needs: undefined,
};

export function checkedMigration(
  exported: Partial<Migration> | undefined,
  file: string,
): Migration {
  const missing = STEPS.filter((step) => typeof exported?.[step] !== 'function');
  if (!exported || missing.length > 0) {
    throw new SyngError(
      `the migration in ${file} needs a function for each step, and has none for ${missing.join(', ')}.`,
    );
  }
  const own = exported as Migration;
  const parts: Partial<Migration> = {
    options: exported.options ?? {},
    obstacleAdvice: exported.obstacleAdvice ?? '',
    survey(...args) {
      const survey = take('survey', file, () => own.survey(...args));
      return survey && { ...NO_FINDINGS, ...survey };
    },
    plan: (...args) => take('plan', file, () => own.plan(...args)),
    convert: (...args) => ({
      ...NO_CONVERSION,
      ...take('convert', file, () => own.convert(...args)),
    }),
    generate: (...args) => take('generate', file, () => own.generate(...args)) ?? [],
  };
  return Object.create(own, Object.getOwnPropertyDescriptors(parts)) as Migration;
}

function take<T>(step: Step, file: string, call: () => T): T | undefined {
  const result = moduleLoader().callUserStep(file, step, call);
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new SyngError(`${step} in ${file} gave a promise, and a step cannot be async.`);
  }
  return result;
}
