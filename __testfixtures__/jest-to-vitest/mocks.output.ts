import { load } from './load';
import { vi, describe, beforeEach, it, expect } from 'vitest';
import type { Mock } from 'vitest';

vi.setConfig({ testTimeout: 10_000, hookTimeout: 10_000 });
vi.mock('./clock', () => ({ default: () => 0 }));
vi.mock('./net', async () => ({
  ...await vi.importActual<typeof import('./net')>('./net'),
  get: vi.fn(),
}));

describe('load', () => {
  let onEnd: Mock;

  beforeEach(() => {
    onEnd = vi.fn();
  });

  it('reports its end', async () => {
    await load(onEnd);
    expect(onEnd).toHaveBeenCalled();
  });

  it('calls back', (done) => {
    load(done);
  });
});
