// The parts of `syngmod jscodeshift`, which stands in for the `jscodeshift` command.
export { versionOf } from '../packages';
export { flagHelp, readCommandLine } from './flags';
export { runDropIn } from './run';
