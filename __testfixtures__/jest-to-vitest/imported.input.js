import { expect, jest, test } from "@jest/globals"

test("waits", () => {
  jest.useFakeTimers()
  const tick = jest.fn()
  setTimeout(tick, 5)
  jest.advanceTimersByTime(5)
  expect(tick).toHaveBeenCalledTimes(1)
})
