import type { Index } from '../../../src/engine/api.js';
import { noise } from '../workload.js';

/* What the writers of a model test do to a real index. It is the same in Node and in a browser. */

/** Each `version` and `mark` is used once in a run. */
export type Operation =
  | { kind: 'add'; ids: string[]; version: number; words: number }
  | { kind: 'replace'; deleted: string[]; ids: string[]; version: number; words: number }
  | { kind: 'update'; id: string; mark: number }
  | { kind: 'delete'; ids: string[] }
  | { kind: 'deleteOlder'; version: number }
  | { kind: 'reindex'; analyzer: string }
  | { kind: 'merge' | 'deleteIndex' | 'read' };

/** A call resolved, or rejected, or its writer died. */
export type Outcome = { value?: unknown } | { error: string } | { died: true };

const schemaWith = (analyzer: string) => ({ version: 'number', body: { type: 'text', analyzer } }) as const;

/** So little memory that reads go to storage. With `reindex`, opening a rebuilt index rebuilds it again. */
export const OPTIONS = {
  schema: schemaWith('standard'),
  reindex: true,
  mergePolicy: { mergeFactor: 3 },
  memoryBudget: 16_384,
};

const bodyOf = (version: number, words: number) => `stone ${noise(version, words)}`;

/** Every document as `id:version:mark`, as a search finds it. */
async function contentsOf(index: Index): Promise<string> {
  const { hits } = await index.search('+body:stone', { limit: 1000 });
  const described = hits.map(({ id, doc: { version, words, body, mark = 0 } }) =>
    body === bodyOf(version as number, words as number) ? `${id}:${version}:${mark}` : `${id}:garbled`,
  );
  return described.sort().join(' ');
}

/** The contents of an index that nobody is writing to. Throws if it is damaged. It closes the index. */
export async function inspect(index: Index): Promise<string> {
  try {
    const { problems } = await index.check();
    if (problems.length > 0) throw new Error(problems[0].message);
    return await contentsOf(index);
  } finally {
    await index.close();
  }
}

async function perform(index: Index, operation: Operation, deleteIndex: () => Promise<void>): Promise<unknown> {
  const documentsOf = ({ ids, version, words }: Operation & { kind: 'add' | 'replace' }) =>
    ids.map((id) => ({ id, version, words, body: bodyOf(version, words) }));
  switch (operation.kind) {
    case 'add':
      return index.add(documentsOf(operation));
    case 'replace':
      return index.transaction(async (changes) => {
        await changes.delete(operation.deleted);
        await changes.add(documentsOf(operation));
      });
    case 'update':
      return index.update(operation.id, { mark: operation.mark });
    case 'delete':
      return index.delete(operation.ids);
    case 'deleteOlder':
      return index.deleteByQuery(`version:<${operation.version}`);
    case 'reindex':
      return index.reindex(schemaWith(operation.analyzer));
    case 'merge':
      return index.merge();
    case 'deleteIndex':
      return deleteIndex();
    case 'read':
      await index.refresh();
      return contentsOf(index);
  }
}

/** Gives the function that performs operations on one index, which it opens when it is first needed. */
export function writerOf(open: () => Promise<Index>, deleteIndex: () => Promise<void>) {
  let index: Index | undefined;
  return async (operation: Operation): Promise<Outcome> => {
    try {
      index ??= await open();
      return { value: await perform(index, operation, deleteIndex) };
    } catch (error) {
      return { error: `${error.code}: ${error.message}` };
    }
  };
}
