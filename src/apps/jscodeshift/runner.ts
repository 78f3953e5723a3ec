// `syngmod/Runner`, in place of `jscodeshift/src/Runner`.
import { Terminal } from '../../project/report/terminal';
import { runDropIn } from './drop-in/run';
import type { DropInOptions, DropInResult } from './drop-in/run-options';

export type { DropInOptions as RunOptions, DropInResult as RunResult };

/**
 * Writes unless `options.dry`, and prints as the command does unless `options.silent`. It rejects
 * if the transform cannot be loaded. Where the command would exit with 1, it sets
 * `process.exitCode`.
 */
export async function run(
  transformFile: string,
  paths: readonly string[],
  options: DropInOptions = {},
): Promise<DropInResult> {
  const { timeout, parser } = options;
  const limits = typeof timeout === 'number' && timeout > 0 ? { timeout } : {};
  const request = { transform: transformFile, paths, options, parser, limits };
  const { result, hasFailed } = await runDropIn(request, new Terminal());
  if (hasFailed) {
    process.exitCode = 1;
  }
  return result;
}
