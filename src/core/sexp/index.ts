export { SyngError } from '../text/error';
export { print } from './print';
export { parse, parseAll, type ReadOptions } from './read';
export type { Atom, Datum, Value } from './values';
