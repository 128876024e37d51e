import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { holdLock } from '../../src/store/indexeddb/web-locks.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

const abortError = () => new DOMException('Aborted', 'AbortError');

test("takes over a lock in an older browser, which rejects with an error of its own in place of the signal's", async () => {
  const request = vi.fn((_, { signal }, hold) =>
    signal ? new Promise((_, reject) => signal.addEventListener('abort', () => reject(abortError()))) : hold(),
  );
  vi.stubGlobal('navigator', { locks: { request } });
  const held = holdLock('a');
  await vi.advanceTimersByTimeAsync(10_000);
  (await held)();
  expect(request.mock.calls[1][1]).toEqual({ steal: true });
});

test('does not take back a lock that was taken from it', async () => {
  const request = vi.fn((_name, _options, hold) => {
    hold();
    return new Promise((_, reject) => setTimeout(() => reject(abortError()), 20_000));
  });
  vi.stubGlobal('navigator', { locks: { request } });
  await holdLock('a');
  await vi.advanceTimersByTimeAsync(30_000);
  expect(request).toHaveBeenCalledOnce();
});
