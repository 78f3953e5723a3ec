import { load } from './load';

jest.setTimeout(10_000);
jest.mock('./clock', () => () => 0);
jest.mock('./net', () => ({
  ...jest.requireActual('./net'),
  get: jest.fn(),
}));

describe('load', () => {
  let onEnd: jest.Mock;

  beforeEach(() => {
    onEnd = jest.fn();
  });

  it('reports its end', async () => {
    await load(onEnd);
    expect(onEnd).toHaveBeenCalled();
  });

  it('calls back', (done) => {
    load(done);
  });
});
