import { writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { openIndex, publish } from '../../src/node.js';
import { inflateInScript } from '../../src/sync/inflate-in-script.js';
import { serve } from '../support/serve.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

afterEach(() => vi.unstubAllGlobals());

test('with no DecompressionStream a published index opens, and damage is still damage', async () => {
  const folder = temporaryFolder();
  await publish(await indexOf(['stone mill']), folder);
  const site = await serve({ folder });
  onTestFinished(site.close);
  vi.stubGlobal('DecompressionStream', undefined);
  const search = async () => {
    const index = await openIndex(site.url);
    return idsFor(index, 'mill').finally(index.close);
  };
  expect(await search()).toEqual([1]);

  for (const name of await readdir(folder)) if (name.endsWith('.bin')) writeFileSync(join(folder, name), 'x\x9cno');
  await expect(search()).rejects.toMatchObject({ code: 'CORRUPT_INDEX' });
  vi.stubGlobal('fetch', undefined);
  await expect(search()).rejects.toThrow('There is no fetch() here');
});

test('inflating in script stops at its limit', () => {
  const bytes = Uint8Array.from({ length: 300_000 }, (_, i) => (i * i) >> 7);
  expect(Buffer.compare(inflateInScript(deflateSync(bytes), bytes.length), bytes)).toBe(0);
  expect(() => inflateInScript(deflateSync(bytes), bytes.length - 1)).toThrow('Too long');
});

test("with no TextEncoder or TextDecoder, text has the platform's bytes", async () => {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { ignoreBOM: true })];
  vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined).resetModules();
  const own = await import('../../src/base/text-codec.js');
  expect([own.encoder, own.decoder].map((codec) => codec.constructor)).toEqual([Object, Object]);
  const unit = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 1 }),
    fc.constantFrom('\ud800', '\udc00', '\ufeff', '%41'),
  );
  const same = (text, cut) => {
    const bytes = encoder.encode(text);
    expect(own.encoder.encode(text)).toEqual(bytes);
    expect(own.decoder.decode(bytes.subarray(0, cut))).toBe(decoder.decode(bytes.subarray(0, cut)));
  };
  fc.assert(fc.property(fc.string({ unit }), fc.nat(40), same), { seed: 19, numRuns: 500 });
});
