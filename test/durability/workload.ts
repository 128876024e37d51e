import type { Index } from '../../src/engine/api.js';

/*
 * An endless run of changes, the same in Node and in a browser. Each writer has documents of its own, and each step is
 * one commit, so what an index should hold follows from the number of the last step of each writer.
 */

export const OPTIONS = {
  schema: { writer: 'keyword', step: 'number', body: 'text' },
  mergePolicy: { mergeFactor: 3 },
} as const;

const IDS_PER_WRITER = 40;

/** Numbers in [0, 1) that depend only on the seed. */
export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

/** Words that hardly repeat, and so hardly compress. */
export function noise(seed: number, words: number): string {
  const random = seeded(seed);
  return Array.from({ length: words }, () => Math.floor(random() * 36 ** 5).toString(36)).join(' ');
}

/** Each step rewrites its writer's `head`. Some are large enough to be written in several batches. */
function planOf(writer: string, step: number) {
  const random = seeded(step);
  const someIds = (count: number) =>
    Array.from({ length: count }, () => `${writer}-${Math.floor(random() * IDS_PER_WRITER)}`);
  return { added: [`${writer}-head`, ...someIds(step % 5)], deleted: step % 3 === 0 ? someIds(2) : [] };
}

function documentOf(id: string, writer: string, step: number) {
  return { id, writer, step, body: `stone ${noise(step, step % 16 === 4 ? 5000 : 20)}` };
}

/** Takes the steps from `first` to `last`, and tells of each as soon as it has resolved. */
export async function write(
  index: Index,
  writer: string,
  first: number,
  last: number,
  acknowledge = (_: number) => {},
) {
  for (let step = first; step <= last; step++) {
    const { added, deleted } = planOf(writer, step);
    const documents = added.map((id) => documentOf(id, writer, step));
    if (deleted.length === 0) await index.add(documents);
    else {
      await index.transaction(async (changes) => {
        await changes.delete(deleted);
        await changes.add(documents);
      });
    }
    acknowledge(step);
    if (step % 7 === 0) await index.merge({ maxSegments: 2, expungeDeletes: true });
  }
}

/** The last step of a writer that the index holds. Throws unless it holds exactly what that step should leave. */
export async function verify(index: Index, writer: string): Promise<number> {
  const { hits } = await index.search(`+writer:${writer} +body:stone`, { limit: 2 * IDS_PER_WRITER });
  const last = (hits.find(({ id }) => id === `${writer}-head`)?.doc.step ?? 0) as number;
  const steps = new Map<string, number>();
  for (let step = 1; step <= last; step++) {
    const { added, deleted } = planOf(writer, step);
    for (const id of deleted) steps.delete(id);
    for (const id of added) steps.set(id, step);
  }
  const expected = [...steps].map(([id, step]) => JSON.stringify(documentOf(id, writer, step))).sort();
  const found = hits.map(({ doc }) => JSON.stringify(doc)).sort();
  if (found.join() === expected.join()) return last;
  const summary = hits.map(({ id, doc }) => `${id}@${doc.step}`).sort();
  throw new Error(
    `After step ${last}, ${writer} should have ${[...steps].sort().join(' ')}, not ${summary.join(' ')}.`,
  );
}
