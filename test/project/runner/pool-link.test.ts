import { threadLink } from '../../../src/project/runner/pool-link';

test('a file with a note is not seen to be done before its note has come', () => {
  const postMessage = jest.fn();
  const statuses = new Uint8Array(2);
  const cells = { statuses, next: new Int32Array(1), current: new Int32Array(1) };
  const link = threadLink({ postMessage } as never, { files: ['a', 'b'] } as never, cells);

  link.markQuiet(0);
  link.send({ kind: 'note', index: 1, note: 'type' });
  link.markQuiet(1);

  expect([...statuses]).toEqual([1, 0]);
  expect(postMessage.mock.calls.map(([{ kind }]) => kind)).toEqual(['note', 'quiet']);
});
