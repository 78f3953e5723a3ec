// Loads a module that a user wrote and that is no transform, as a transform is loaded.
import fs from 'node:fs';
import { SyngError } from '../../core/text/error';
import { reasonWithPlace } from './failure';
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
