// Loads a module that a user wrote and that is no transform, as a transform is loaded.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { placeOf, reasonOf, reasonWithPlace } from './failure';
import { loadModule } from './load/load';

export { captureOutput } from './contain';

/** Gives its exports. An error names the place in the module. */
export async function loadUserModule(file: string): Promise<unknown> {
  try {
    const compiles = true;
    const { exports } = await loadModule(file, compiles);
    return exports;
  } catch (error) {
    throw new SyngError(
      `${file} cannot be loaded: ${reasonWithPlace(error, file, fs.realpathSync(file))}`,
    );
  }
}

/** An error of another class is one of ours, or says that a file is nested too deeply. */
const CLASSES_OF_SLIPS: readonly unknown[] = [Error, TypeError, ReferenceError, SyntaxError];

/** Calls a function of a user's module. If that slips, the error names the step and its line. */
export function callUserStep<T>(file: string, step: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof Error && !CLASSES_OF_SLIPS.includes(error.constructor)) {
      throw error;
    }
    const place = placeOf(error, file, fs.realpathSync(file));
    throw new SyngError(`${step} failed in ${place}: ${reasonOf(error)}`);
  }
}
