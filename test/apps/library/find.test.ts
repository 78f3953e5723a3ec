import { find } from '../../../src';

test('captures have their text and place, and a pattern group its own', () => {
  const [{ captures }] = find(
    'f(\n"a\\x62c", 1, 2)',
    '(call f (:capture s (str /(?<mid>b)/)) $$$rest)',
  );
  expect(captures).toMatchObject({
    s: { text: '"a\\x62c"', start: { line: 2, column: 1, offset: 3 } },
    mid: { text: 'b', start: { offset: 5 }, end: { offset: 9 } },
    rest: [{ text: '1' }, { text: '2' }],
  });
});
