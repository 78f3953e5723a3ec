// What other apps may use to explain a query.
export { atJob, type Explanation, type ShownCode } from './at';
export { queryFromCode } from './from-code';
export { flatText, layOut, needText } from './query-text';
export { treeOfCode, treeText } from './tree';
