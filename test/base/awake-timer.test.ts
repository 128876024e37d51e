import { afterEach, expect, test, vi } from 'vitest';
import { afterAwake } from '../../src/base/awake-timer.js';

afterEach(() => void vi.useRealTimers());

test('a time-out ends on time, once, unless it is cancelled', () => {
  vi.useFakeTimers();
  const [expire, cancelled] = [vi.fn(), vi.fn()];
  afterAwake(15_000, expire);
  afterAwake(15_000, cancelled)();
  vi.advanceTimersByTime(14_999);
  expect(expire).not.toHaveBeenCalled();
  vi.advanceTimersByTime(60_000);
  expect([expire.mock.calls.length, cancelled.mock.calls.length]).toEqual([1, 0]);
});

test('a time-out does not count the time for which its thread stood still', async () => {
  const expire = vi.fn();
  const cancel = afterAwake(100, expire);
  const answer = new Promise((resolve) => setTimeout(resolve, 110));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  await answer;
  cancel();
  expect(expire).not.toHaveBeenCalled();
});
