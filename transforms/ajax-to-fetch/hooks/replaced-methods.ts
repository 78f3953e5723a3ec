// Finds the code that gives jQuery another `ajax`, `get`, `post` or `getJSON`.
import { type Node, relativePathOf, type Script, withoutCasts } from 'syngmod';
import { isApi } from '../calls/find';
import { jqueryIn } from '../code/jquery';
import { mergeTargetOf } from '../code/members';
import { around, isNamedJquery, isWithin } from '../code/nodes';
import { possibleValues } from '../code/possible-values';
import { search } from '../code/queries';
import { constantOf } from '../code/values';

const TEST_FILE = /(^|\/)__(tests|mocks)__\/|\.(test|spec)\.\w+$/;
/** An application may have a folder or a page of such a name too. */
const MAYBE_TEST_FILE = /(^|\/)(tests?|specs?)\/|[_-](test|spec)\.\w+$/;
const TEST_CODE = /\b(describe|it|test|beforeEach|setup)\(|\bQUnit\./;
const MOCK = /\b(jest|vi|sinon|jasmine)\.\w+\(/;

export function replacedMethodsIn(script: Script): Node[] {
  const assigned = search('replaced-ajax!', script).filter(({ captures }) =>
    mayBeJquery(captures['target'], script),
  );
  const merged = search('merged-ajax!', script).filter(({ node }) =>
    mayBeJquery(mergeTargetOf(node, script), script),
  );
  const computed = search('computed-assignment!', script).filter(
    ({ captures: { key, target } }) =>
      key && mayBeJquery(target, script) && mayNameApi(key, script),
  );
  const nodes = [...assigned, ...merged, ...computed].map(({ node }) => node);
  return nodes.filter((node) => !isMock(node, script));
}

/** A `$` whose value the script does not show counts too. */
function mayBeJquery(target: Node | undefined, script: Script): boolean {
  if (!target) {
    return false;
  }
  const isUnknownDollar = isNamedJquery(target) && script.valueOf(target) === withoutCasts(target);
  return isUnknownDollar || jqueryIn(target, script) !== undefined;
}

/** Whether the `key` of `$[key] = …` may be the name of one of the methods. */
function mayNameApi(key: Node, script: Script): boolean {
  const namesApi = (node: Node): boolean => node.type === 'Literal' && isApi(String(node.value));
  if (possibleValues(key, script).some(namesApi)) {
    return true;
  }
  if (constantOf(key, script)) {
    return false;
  }
  // The key may come from a list, as in `["get", "post"].forEach(…)` or in a `for … of`.
  const loop = around(
    key,
    ({ type }) => type === 'CallExpression' || type === 'ForOfStatement',
    script,
  );
  if (!loop) {
    return false;
  }
  const lists = search('(arr (el _ (str ajax-method!)))', script);
  return lists.some(({ node }) => isWithin(node, loop));
}

/** A test that replaces `$.ajax` does not do so for the application. */
function isMock(replacement: Node, script: Script): boolean {
  const file = relativePathOf(script.path);
  const isTest =
    TEST_FILE.test(file) || (MAYBE_TEST_FILE.test(file) && TEST_CODE.test(script.text));
  return isTest || MOCK.test(script.textOf(replacement));
}
