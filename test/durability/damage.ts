import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CorruptIndexError } from '../../src/base/errors.js';
import type { Index } from '../../src/engine/api.js';
import { openIndex } from '../../src/node.js';
import { temporaryFolder } from '../support/temporary.js';
import { noise, seeded } from './workload.js';

export const SEGMENT_DOCUMENTS = 150;
export const LIVE_DOCUMENTS = 3 * SEGMENT_DOCUMENTS - 3;

/** Three segments of several pages, the first two with deletes. */
export async function buildSample(): Promise<string> {
  const folder = temporaryFolder();
  const index = await openIndex(folder, {
    schema: { body: 'text', tag: 'keyword', year: 'number' },
    mergePolicy: false,
  });
  for (let first = 0; first < 3 * SEGMENT_DOCUMENTS; first += SEGMENT_DOCUMENTS) {
    const ids = Array.from({ length: SEGMENT_DOCUMENTS }, (_, i) => first + i);
    const bodyOf = (id: number) => `mill stone ${'grain '.repeat(id % 4)}${noise(id, 12)}`;
    await index.add(ids.map((id) => ({ id, body: bodyOf(id), tag: `t${id % 7}`, year: 1900 + (id % 90) })));
  }
  await index.delete([3, 4, SEGMENT_DOCUMENTS + 9]);
  await index.close();
  return folder;
}

/** Between them they read every kind of page. */
const QUESTIONS: ((index: Index) => Promise<unknown>)[] = [
  (index) => index.search('"stone grain"'),
  (index) => index.search('year:[1910 TO 1950]', { sort: 'year', facets: ['tag'] }),
  (index) => index.search('body:a*', { count: 'exact', select: [] }),
  (index) => Promise.all([3, 100, 200, 400].map((id) => index.get(id))),
  async (index) => (await index.stats()).documents,
];

type Mutation = (bytes: Buffer, pick: (count: number) => number, other: Buffer) => Uint8Array | undefined;

const spliced = (bytes: Buffer, at: number, removed: number, ...added: Uint8Array[]) =>
  Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);

/** Each gives a file's new bytes, or `undefined` to remove it. */
const MUTATIONS: Record<string, Mutation> = {
  'a flipped bit': (bytes, pick) => {
    const at = pick(bytes.length);
    return spliced(bytes, at, 1, Uint8Array.of(bytes[at] ^ (1 << pick(8))));
  },
  'a huge number': (bytes, pick) => spliced(bytes, pick(bytes.length - 4), 4, Buffer.alloc(4, 0xff)),
  'a huge number near the end': (bytes, pick) => spliced(bytes, bytes.length - 4 - pick(9), 4, Buffer.alloc(4, 0xff)),
  'a sector of zeros': (bytes, pick) => {
    const at = pick(bytes.length - 8);
    return Buffer.from(bytes).fill(0, at, Math.min(at + 512, bytes.length));
  },
  truncation: (bytes, pick) => bytes.subarray(0, pick(bytes.length)),
  'a missing page': (bytes, pick) => spliced(bytes, pick(bytes.length), 8196),
  'a missing file': () => undefined,
  "another file's bytes": (_bytes, _pick, other) => other,
};

const CORRUPT = Symbol('corrupt');

function unlessCorrupt<T>(promise: Promise<T>): Promise<T | typeof CORRUPT> {
  return promise.catch((error) => (error instanceof CorruptIndexError ? CORRUPT : Promise.reject(error)));
}

/** Damages a copy of an index in `count` ways. Each answer must be right or refused, and the check must see the damage. */
export async function surviveMutations(seed: number, count: number): Promise<void> {
  const [sample, folder] = [await buildSample(), temporaryFolder()];
  const whole = await openIndex(sample);
  const expected = await Promise.all(QUESTIONS.map((ask) => ask(whole)));
  await whole.close();
  cpSync(sample, folder, { recursive: true });

  const random = seeded(seed);
  const pick = (count: number) => Math.floor(random() * count);
  const entries = readdirSync(sample).sort();
  const seen = { right: 0, refused: 0 };
  for (let round = 0; round < count; round++) {
    const [kind, mutate] = Object.entries(MUTATIONS)[round % Object.keys(MUTATIONS).length];
    const chosen = pick(entries.length);
    const [bytes, other] = [chosen, (chosen + 1 + pick(entries.length - 1)) % entries.length].map((i) =>
      readFileSync(join(sample, entries[i])),
    );
    const path = join(folder, entries[chosen]);
    const where = `${kind} in ${entries[chosen]}, round ${round}`;
    const damaged = mutate(bytes, pick, other);
    if (damaged) writeFileSync(path, damaged);
    else rmSync(path);

    const index = await unlessCorrupt(openIndex(folder));
    if (index !== CORRUPT) {
      for (const [i, ask] of QUESTIONS.entries()) {
        const answer = await unlessCorrupt(ask(index));
        if (answer !== CORRUPT) expect(answer, where).toEqual(expected[i]);
        seen[answer === CORRUPT ? 'refused' : 'right']++;
      }
      const report = await unlessCorrupt(index.check());
      expect(report !== CORRUPT && report.ok, where).toBe(damaged !== undefined && bytes.equals(damaged));
      await index.close();
    }
    expect(readdirSync(folder).length, where).toBe(entries.length - (damaged ? 0 : 1));
    writeFileSync(path, bytes);
  }
  expect(Math.min(seen.right, seen.refused)).toBeGreaterThan(0);
}
