import type { Directory, StagedFile } from '../../src/store/directory.js';

/* What every Directory must do. It uses no test library, so that the same cases run in Node and in a browser. */

/** Opens one more directory on the index that the case has to itself. */
export type OpenDirectory = () => Promise<Directory>;

export const [A, B, C] = ['a', 'b', 'c'].map((digit) => digit.repeat(32));

export function same(actual: unknown, expected: unknown): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Expected ${wanted?.slice(0, 200)}, but got ${got?.slice(0, 200)}.`);
}

/** The code that a promise rejects with. */
export function codeOf(promise: Promise<unknown>): Promise<string> {
  return promise.then(
    () => 'no error',
    (error) => error.code,
  );
}

/** Pages that differ from each other, and from those of another seed. */
export function pagesOf(sizes: number[], seed = 0): Uint8Array[] {
  return sizes.map((size, page) => new Uint8Array(size).map((_, at) => seed + 31 * page + at + (at >> 8)));
}

/** Over two megabytes: more than any directory holds back in memory. */
export const largeFile = (seed = 0) => pagesOf(Array(280).fill(8196), seed);

export async function stage(directory: Directory, name: string, pages = pagesOf([10, 20])): Promise<StagedFile> {
  const writer = await directory.createFile();
  for (const page of pages) await writer.append(page);
  return writer.finish(name);
}

export function commit(directory: Directory, generation: number, files: string[], staged: StagedFile[] = []) {
  return directory.commit({ generation, bytes: Uint8Array.of(generation, 10, 255), files, staged });
}

/** Commits a new file along with `kept`, and closes it. */
export async function commitFile(directory: Directory, generation: number, name: string, kept: string[] = []) {
  const file = await stage(directory, name);
  same(await commit(directory, generation, [...kept, name], [file]), true);
  await file.close();
}

export async function holds(file: StagedFile, pages: Uint8Array[], numbers = [...pages.keys()]): Promise<void> {
  const read = await file.readPages(numbers);
  const isRight = (number: number, i: number) =>
    read[i].length === pages[number].length && read[i].every((byte, at) => byte === pages[number][at]);
  same([read.length, numbers.filter((number, i) => !isRight(number, i))], [numbers.length, []]);
}

export const CONTRACT: Record<string, (open: OpenDirectory) => Promise<void>> = {
  async 'a new index has no commit and no files'(open) {
    const directory = await open();
    same(await directory.readCommit(), undefined);
    same(await codeOf(directory.openFile(A)), 'MISSING_FILE');
  },

  async 'a commit and its files outlive the directory that made them'(open) {
    const first = await open();
    await commitFile(first, 1, A);
    await first.close();
    const second = await open();
    same(await second.readCommit(), { generation: 1, bytes: Uint8Array.of(1, 10, 255) });
    await holds(await second.openFile(A), pagesOf([10, 20]));
  },

  async 'pages of any size come back, in any selection, before and after the commit'(open) {
    const directory = await open();
    const pages = [...pagesOf([1, 1_200_000, 2]), ...largeFile(), ...pagesOf([70_000, 1], 5)];
    const some = [0, 2, 3, 4, 6, 7, 8, 63, 64, 200, 283, 284];
    const staged = await stage(directory, A, pages);
    await holds(staged, pages, some);
    same(await commit(directory, 1, [A], [staged]), true);
    await holds(staged, pages, some);
    const file = await (await open()).openFile(A);
    await holds(file, pages);
    await holds(file, pages, []);
    const spare = (await file.readPages(some)).filter((page) => page.buffer.byteLength > 2 * page.length);
    same(spare.length, 0);
  },

  async 'a page that is a view is kept as its own bytes'(open) {
    const directory = await open();
    const pages = [pagesOf([1000])[0].subarray(100, 110)];
    await commit(directory, 1, [A], [await stage(directory, A, pages)]);
    await holds(await (await open()).openFile(A), pages);
  },

  async 'a page past the end is damage'(open) {
    const directory = await open();
    await commitFile(directory, 1, A);
    const file = await directory.openFile(A);
    for (const page of [2, 1000]) same(await file.readPages([page]).catch(({ name }) => name), 'CorruptIndexError');
  },

  async 'a staged file is invisible until a commit adopts it'(open) {
    const directory = await open();
    await stage(directory, A, largeFile());
    same(await codeOf(directory.openFile(A)), 'MISSING_FILE');
    same(await (await open()).readCommit(), undefined);
  },

  async 'a commit must follow the newest one'(open) {
    const [one, other] = [await open(), await open()];
    same(await commit(one, 2, []), false);
    same(await commit(one, 1, []), true);
    same([await commit(other, 1, []), await commit(other, 3, [])], [false, false]);
    same(await commit(other, 2, []), true);
    same((await one.readCommit())?.generation, 2);
  },

  async 'a commit that follows another record of the same generation is refused'(open) {
    const directory = await open();
    await commit(directory, 1, []);
    const change = { generation: 2, bytes: Uint8Array.of(2), files: [], staged: [] };
    same(await directory.commit({ ...change, follows: Uint8Array.of(1, 10, 0) }), false);
    same(await directory.commit({ ...change, follows: (await directory.readCommit())?.bytes }), true);
  },

  async 'a refused commit leaves its files staged, whatever others commit'(open) {
    const [loser, winner] = [await open(), await open()];
    const staged = [await stage(loser, A), await stage(loser, B, largeFile())];
    await commitFile(winner, 1, C);
    same(await commit(loser, 1, [A, B], staged), false);
    same(await commit(winner, 2, [C]), true);
    same(await commit(loser, 3, [A, B, C], staged), true);
    await holds(await winner.openFile(A), pagesOf([10, 20]));
    await holds(await winner.openFile(B), largeFile());
  },

  async 'a commit that lists an unknown file is refused'(open) {
    const directory = await open();
    await commitFile(directory, 1, A);
    same(await commit(directory, 2, [A, B]), false);
    same(await commit(directory, 2, []), true);
    same(await commit(directory, 3, [A]), false);
    same((await directory.readCommit())?.generation, 2);
  },

  async 'a dropped file cannot be opened, but stays readable where it is open'(open) {
    const directory = await open();
    const staged = await stage(directory, A, largeFile());
    await commit(directory, 1, [A], [staged]);
    const opened = await directory.openFile(A);
    await commitFile(directory, 2, B);
    await staged.close();
    await commitFile(directory, 3, C);
    same(await codeOf(directory.openFile(A)), 'MISSING_FILE');
    await holds(opened, largeFile());
  },

  async 'a name can be committed again, while it counts and after it was dropped'(open) {
    const [one, other] = [await open(), await open()];
    await commitFile(one, 1, A);
    const old = await one.openFile(A);
    await commitFile(one, 2, A);
    await commitFile(one, 3, B);
    await commitFile(other, 4, A, [B]);
    await old.close();
    same(await commit(one, 5, [A]), true);
    await holds(await (await open()).openFile(A), pagesOf([10, 20]));
  },

  async 'closing a staged file leaves a committed one of the same name alone'(open) {
    const directory = await open();
    const [adopted, spare] = [await stage(directory, A, largeFile()), await stage(directory, A, largeFile())];
    await commit(directory, 1, [A], [adopted]);
    await Promise.all([adopted.close(), spare.close()]);
    await holds(await (await open()).openFile(A), largeFile());
  },

  async 'of writers that race with no lock, exactly one wins each generation'(open) {
    const directories = [await open(), await open(), await open(), await open()];
    for (let generation = 1; generation <= 8; generation++) {
      const names = directories.map((_, i) => `${generation}${i}`.padEnd(32, '0'));
      const staged = await Promise.all(directories.map((directory, i) => stage(directory, names[i], pagesOf([9], i))));
      const won = await Promise.all(directories.map((one, i) => commit(one, generation, [names[i]], [staged[i]])));
      same(won.filter(Boolean).length, 1);
      await Promise.all(staged.map((file) => file.close()));
      await holds(await directories[0].openFile(names[won.indexOf(true)]), pagesOf([9], won.indexOf(true)));
    }
  },

  async 'withLock passes on results and errors, and is free again after both'(open) {
    const [one, other] = [await open(), await open()];
    same(await codeOf(one.withLock(() => Promise.reject({ code: 'MINE' }))), 'MINE');
    same(await other.withLock(async () => [await commit(other, 1, []), await commit(other, 2, [])]), [true, true]);
    same(await one.withLock(async () => 7), 7);
  },

  async 'watch tells of commits from elsewhere, until it is stopped'(open) {
    const [watcher, writer] = [await open(), await open()];
    let callsAfterStop = 0;
    watcher.watch(() => callsAfterStop++)();
    for (const generation of [1, 2]) {
      const told = new Promise<void>((resolve) => {
        const stop = watcher.watch(async () => {
          if ((await watcher.readCommit())?.generation !== generation) return;
          stop();
          resolve();
        });
      });
      await commit(writer, generation, []);
      await told;
    }
    same(callsAfterStop, 0);
  },
};

/** Holds wherever the platform has locks. */
export async function lockedWritersTakeTurns(open: OpenDirectory): Promise<void> {
  const next = (directory: Directory) =>
    directory.withLock(async () => {
      const generation = ((await directory.readCommit())?.generation ?? 0) + 1;
      await new Promise((resolve) => setTimeout(resolve, 5));
      return commit(directory, generation, []);
    });
  const directories = [await open(), await open(), await open()];
  same(await Promise.all([...directories, ...directories].map(next)), Array(6).fill(true));
}

/** Runs one case, and closes the directories that it opened. */
export async function runCase(run: (open: OpenDirectory) => Promise<void>, open: OpenDirectory): Promise<void> {
  const opened: Directory[] = [];
  try {
    await run(async () => opened[opened.push(await open()) - 1]);
  } finally {
    await Promise.all(opened.map((directory) => directory.close()));
  }
}
