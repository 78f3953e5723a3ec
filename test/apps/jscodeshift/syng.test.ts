/* eslint-disable @typescript-eslint/no-explicit-any -- jscodeshift has no types */
import { find } from '../../../src';
import { PARSER_NAMES } from '../../../src/apps/jscodeshift/parsers';
import { applyTransform } from '../../../src/apps/jscodeshift/test-utils';
import { lines } from '../../support/project';

function inTransform<T>(source: string, parser: string, body: (root: any, api: any) => T): T {
  let result: T | undefined;
  applyTransform(
    (file: any, api: any) => void (result = body(api.j(file.source), api)),
    null,
    source,
    { parser },
  );
  return result as T;
}

const SOURCE = lines(
  '"use strict";',
  'import d, { ajax as go, same } from "jquery"; // 😀😀 note',
  'const { a, b = 1, ...rest } = { a, m(x) { return go(x); }, get g() { return `s${go(1)}t`; } };',
  'class K extends d { p = go(2); m(y) {\t"use strict"; return y?.z(go(3)); } }',
  'export default async function f([, q]) { ; await import("m"); return (-q + (1, 2)); }',
  'export { a };',
);

describe.each(PARSER_NAMES)('under %s', (parser) => {
  test.each(['(call (import "jquery" ajax))', '_', '(:code "$a + $b")'])(
    '%s selects what find does',
    (query) => {
      const paths = inTransform(SOURCE, parser, (root, { syng }) => syng(root, query).paths());
      const names = (nodes: any[]) =>
        nodes.flatMap((node) => (node.type === 'Identifier' ? [node.name] : []));
      const calls = (nodes: any[]) =>
        nodes.filter(({ type }) => /(Call|Import|Binary)Expression$/.test(type)).length;
      const [ours, found] = [
        paths.map((path: any) => path.value),
        find(SOURCE, query).map(({ node }) => node),
      ];
      expect(calls(found)).toBeGreaterThan(0);
      expect([names(ours), calls(ours)]).toEqual([names(found), calls(found)]);
    },
  );

  test('captures are paths that can be changed', () => {
    const result = inTransform('f({ x }, 1, 2);\n', parser, (root, { j, syng }) => {
      syng(root, '(call f $first $$$rest)').forEach((path: any) => {
        const { first, rest } = syng.captures(path);
        first.replace(j.identifier('y'));
        rest[1].prune();
      });
      return root.toSource();
    });
    expect(result).toBe('f(y, 1);\n');
  });

  test('it sees the changes so far, whatever shapes were built', () => {
    const result = inTransform(
      'import { ajax } from "jquery";\nold(1);\n',
      parser,
      (root, { j, syng }) => {
        const call = j.callExpression(j.identifier('ajax'), [j.literal('u')]);
        const body = j.blockStatement([
          j.emptyStatement(),
          j.expressionStatement(j.literal('use x')),
          j.returnStatement(call),
        ]);
        const methods = [
          j.classMethod('method', j.identifier('a'), [], body),
          j.methodDefinition(
            'method',
            j.identifier('b'),
            j.functionExpression(null, [], j.blockStatement([j.returnStatement({ ...call })])),
          ),
        ];
        root
          .find(j.ExpressionStatement)
          .replaceWith(j.classDeclaration(j.identifier('K'), j.classBody(methods)));
        const found = syng(root, '(call (import "jquery" ajax))').nodes();
        return [found.length, found[0] === call, syng(root, '(call old)').size()];
      },
    );
    expect(result).toEqual([2, true, 0]);
  });
});

test.each([
  [
    'tsx',
    '@dec export class A<T> { constructor(private p: T) {} m<U>(u?: U): void; } enum E { A } type M = { [K in E]: <b>() => K }; let v = <a b="c">t {1}{}</a>;',
  ],
  [
    'flow',
    '// @flow\ntype T = {| a: ?string |}; function f<U>(x: T, y?: U): U { return (x: any); } let v = <a b="c">t {1}{}</a>;',
  ],
])('every node of typed code has a path under %s', (parser, source) => {
  expect(inTransform(source, parser, (root, { syng }) => syng(root, '_').size())).toBeGreaterThan(
    20,
  );
});

test('a collection limits the search, and the file still gives the imports', () => {
  const source = 'import { ajax } from "jquery"; ajax(1); function f() { ajax(2); }';
  const values = inTransform(source, 'babel', (root, { j, syng }) =>
    syng(root.find(j.FunctionDeclaration), '(call (import "jquery" ajax))').find(j.Literal).nodes(),
  );
  expect(values).toMatchObject([{ value: 2 }]);
});

test('a tree that the transform parsed in its own way is searched too', () => {
  const size = inTransform('', 'babel', (_, { j, syng }) =>
    syng(j.withParser('ts')('"a"; f(<T>x);'), '(call f)').size(),
  );
  expect(size).toBe(1);
});

test('a comment is selected as a path', () => {
  const result = inTransform(
    '// a\nf(); // b\n',
    'babel',
    (root, { syng }) => syng(root, '(comment /b/)').paths()[0].value.value,
  );
  expect(result).toBe(' b');
});

test('a node that is cut off from its file is refused', () => {
  const search = (root: any, { j, syng }: any) =>
    syng(j(root.find(j.CallExpression).nodes()), '(call f)');
  expect(() => inTransform('f();', 'babel', search)).toThrow(/needs the whole file/);
});

test.each([
  ['type U = { [K in keyof T]: T[K] };', 'type U = { [Key in keyof T]: T[Key] };'],
  ['function f<K extends string>() {}', 'function f<Key extends string>() {}'],
  ['function f<K>() {}', 'function f<Key>() {}'],
])('the name of a type parameter is selected alone in %s', (before, after) => {
  const result = inTransform(before, 'ts', (root, { j, syng }) => {
    syng(root, '(id K)').replaceWith(() => j.identifier('Key'));
    return root.toSource();
  });
  expect(result.replace(/\s+/g, ' ').replace('; }', ' }')).toBe(after);
});

test('a collection is still searched after its list was changed directly', () => {
  const size = inTransform('function f() { ping(1); }', 'babel', (root, { j, syng }) => {
    const functions = root.find(j.FunctionDeclaration);
    root.get().node.program.body.unshift(j.expressionStatement(j.identifier('first')));
    return syng(functions, '(call ping)').size();
  });
  expect(size).toBe(1);
});
