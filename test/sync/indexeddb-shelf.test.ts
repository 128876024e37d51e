import { expect, onTestFinished, test, vi } from 'vitest';
import { indexedDBShelf } from '../../src/sync/indexeddb-shelf.js';

test('a database that refuses to open is asked again at the next use', async () => {
  const refusals = ['UnknownError', 'QuotaExceededError'];
  const open = () => {
    const request = { error: new DOMException('Refused', refusals.shift()), onerror() {} };
    queueMicrotask(() => request.onerror());
    return request;
  };
  vi.stubGlobal('indexedDB', { open });
  onTestFinished(() => void vi.unstubAllGlobals());
  const shelf = indexedDBShelf('https://example.com/search/');
  onTestFinished(() => shelf.close());
  await expect(shelf.keys()).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
  await expect(shelf.keys()).rejects.toMatchObject({ code: 'QUOTA_EXCEEDED' });
});
