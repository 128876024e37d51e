import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openIndex } from '../../src/in-thread.js';
import { publish } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

afterEach(() => vi.unstubAllGlobals());

test.each(['capacitor://localhost/quern/', 'tauri://localhost/quern/', new URL('app://shell/quern/')])(
  'a published index opens from %s',
  async (location) => {
    const folder = temporaryFolder();
    await publish(await indexOf(['stone mill']), folder);
    const folders = new Set();
    vi.stubGlobal('fetch', async (url) => {
      folders.add(new URL('./', url).href);
      return new Response(readFileSync(join(folder, basename(url))));
    });
    const index = await openIndex(location);
    expect(await idsFor(index, 'mill')).toEqual([1]);
    expect([...folders]).toEqual([String(location)]);
    await index.close();
  },
);

test('text with another scheme is still a name, and a URL with no folders is refused', async () => {
  await expect(openIndex('app://notes')).rejects.toThrow('no IndexedDB here to keep "app://notes" in');
  await expect(openIndex(new URL('data:,x'))).rejects.toMatchObject({ name: 'ArgumentError' });
});
