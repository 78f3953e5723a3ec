import { vi, expect, test } from "vitest"

test("waits", () => {
  vi.useFakeTimers()
  const tick = vi.fn()
  setTimeout(tick, 5)
  vi.advanceTimersByTime(5)
  expect(tick).toHaveBeenCalledTimes(1)
})
