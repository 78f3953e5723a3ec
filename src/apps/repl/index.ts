// What other apps may use of the REPL.
export { runRepl } from './loop';
export { helpText } from './vocabulary';
