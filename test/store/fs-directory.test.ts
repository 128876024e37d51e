import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { openIndex } from '../../src/node.js';
import { FSDirectory } from '../../src/store/fs-directory.js';
import { sealPage } from '../../src/store/pages.js';
import { temporaryFolder } from '../support/temporary.js';
import { type FileCall, fsHooks, systemError } from '../support/watched-fs.js';
import { A, B, C, codeOf, commit, commitFile, holds, largeFile, pagesOf, stage } from './contract.js';

vi.mock('node:fs/promises', async (real) => (await import('../support/watched-fs.js')).watchedFs(await real()));

afterEach(() => void Object.assign(fsHooks, { before: undefined, after: undefined }));

async function open(path = temporaryFolder()) {
  const directory = await FSDirectory.open(path);
  onTestFinished(() => directory.close());
  return directory;
}

const list = ({ path }: { path: string }) => fs.readdirSync(path).sort();
const isCommitRename = ({ method, files }: FileCall) => method === 'rename' && files[1] === 'quern.commit';

/** Holds up the first call that matches, as if its process had been suspended there. */
function suspendAt(matches: (call: FileCall) => boolean): Promise<() => void> {
  return new Promise((suspended) => {
    fsHooks.before = (call) => {
      if (!matches(call)) return;
      fsHooks.before = undefined;
      return new Promise<void>((resume) => suspended(resume));
    };
  });
}

/** Makes the files with this ending look as if their owner had given no sign of life for a day. */
function age(directory: FSDirectory, ending: string) {
  const then = new Date(Date.now() - 86_400_000);
  for (const entry of list(directory))
    if (entry.endsWith(ending)) fs.utimesSync(join(directory.path, entry), then, then);
}

describe('the folder', () => {
  test('holds the commit and one file for each that it lists', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    await commitFile(directory, 2, B, [A]);
    await commitFile(directory, 3, C, [B]);
    await (await stage(directory, A, largeFile())).close();
    await (await directory.createFile()).abort();
    expect(list(directory)).toEqual([`${B}-2.quern`, `${C}-3.quern`, 'quern.commit']);
  });

  test('is not created by reading, watching or destroying', async () => {
    const parent = temporaryFolder();
    const directory = await open(join(parent, 'index'));
    directory.watch(() => {});
    await directory.readCommit();
    await codeOf(directory.openFile(A));
    await FSDirectory.destroy(directory.path);
    expect(fs.readdirSync(parent)).toEqual([]);
  });

  test("keeps whatever is not the index's own, through commits and destroy", async () => {
    const directory = await open();
    const foreign = [A, `${A}.quern`, `${A}-1.quern.bak`, 'mine.claim', 'notes-1.quern', 'quern-1.staged', 'quern.js'];
    for (const entry of foreign) fs.writeFileSync(join(directory.path, entry), 'mine');
    age(directory, '');
    await commitFile(directory, 1, A);
    await commitFile(directory, 2, B);
    await FSDirectory.destroy(directory.path);
    expect(list(directory)).toEqual(foreign.sort());
    expect(await directory.readCommit()).toBeUndefined();
  });

  test.each(['whole', 'damaged', 'on a full disk'])('goes with an index that is %s', async (state) => {
    const directory = await open();
    await commitFile(directory, 1, A);
    if (state === 'damaged') fs.rmSync(join(directory.path, 'quern.commit'));
    fsHooks.before = ({ method }) => {
      if (state === 'on a full disk' && method === 'open') throw systemError('ENOSPC');
    };
    await FSDirectory.destroy(directory.path);
    expect(fs.existsSync(directory.path)).toBe(false);
  });

  test('cannot be a file, or nothing', async () => {
    const file = join(temporaryFolder(), 'notes.txt');
    fs.writeFileSync(file, 'mine');
    await expect(FSDirectory.open(file)).rejects.toThrow(/is a folder, and this is a file/);
    expect([await codeOf(FSDirectory.destroy(file)), fs.readFileSync(file, 'utf8')]).toEqual([
      'STORAGE_UNAVAILABLE',
      'mine',
    ]);
    for (const path of ['', 'a\0b']) expect(await codeOf(FSDirectory.open(path))).toBe('INVALID_ARGUMENT');
  });
});

describe('a commit', () => {
  test('syncs the data, its name and the record before the swap, and the folder after it', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    const calls: string[] = [];
    const roleOf = (file: string) => (file === basename(directory.path) ? 'folder' : file.split('.').pop());
    fsHooks.before = (call) => isCommitRename(call) && calls.push('swap');
    fsHooks.after = ({ method, files }) => {
      if (method.endsWith('sync')) calls.push(`sync ${roleOf(files[0])}`);
      else if (files.at(-1)?.endsWith('.quern')) calls.push(method);
    };
    await commitFile(directory, 2, B);
    const together = calls.splice(2, 2).sort();
    expect(together).toEqual(['sync claim', 'sync folder']);
    expect(calls).toEqual(['sync staged', 'rename', 'swap', 'sync folder', 'unlink']);
  });

  test('that meets a full disk at any call is whole or absent, and the next one leaves no trace of it', async () => {
    const outcomes = new Set<string>();
    for (let failAt = 1, calls = Infinity; failAt - 1 <= calls; failAt++) {
      const directory = await open();
      await commitFile(directory, 1, A);
      calls = 0;
      fsHooks.before = ({ method }) => {
        if (method !== 'unlink' && ++calls === failAt) throw systemError('ENOSPC');
      };
      const code = await codeOf(commitFile(directory, 2, B));
      fsHooks.before = undefined;
      await directory.close();

      const reopened = await open(directory.path);
      const generation = (await reopened.readCommit())?.generation as number;
      outcomes.add(`${code} at ${generation}`);
      await holds(await reopened.openFile(generation === 1 ? A : B), pagesOf([10, 20]));
      await commitFile(reopened, generation + 1, C);
      expect(list(reopened)).toEqual([`${C}-${generation + 1}.quern`, 'quern.commit']);
    }
    expect([...outcomes]).toEqual(['QUOTA_EXCEEDED at 1', 'QUOTA_EXCEEDED at 2', 'no error at 2']);
  });

  test('that failed can be tried again with the same staged file', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    const staged = await stage(directory, B, largeFile());
    fsHooks.before = (call) => isCommitRename(call) && Promise.reject(systemError('EIO'));
    expect(await codeOf(commit(directory, 2, [B], [staged]))).toBe('STORAGE_FAILED');
    fsHooks.before = undefined;
    await commitFile(directory, 2, C);
    expect(await commit(directory, 3, [B], [staged])).toBe(true);
    await holds(await directory.openFile(B), largeFile());
  });

  test('works where folders cannot be synced, and open files resist renaming and removal', async () => {
    const directory = await open();
    let refusals = 0;
    fsHooks.before = ({ method, files }) => {
      const isBusy = method === 'rename' && ++refusals % 3 > 0;
      if (isBusy || method === 'sync' || (method === 'unlink' && files[0].endsWith('.quern')))
        throw systemError('EPERM');
    };
    await commitFile(directory, 1, A);
    await commitFile(directory, 2, B);
    expect(await codeOf(directory.openFile(A))).toBe('MISSING_FILE');
    fsHooks.before = undefined;
    await commit(directory, 3, [B]);
    expect(list(directory)).toEqual([`${B}-2.quern`, 'quern.commit']);
  });
});

describe('on Windows', () => {
  test("a rival's claim that is being removed, and so cannot be looked at, is waited for", async () => {
    const directory = await open();
    const rival = join(directory.path, 'quern-00000000-1-000000000000.claim');
    fs.writeFileSync(rival, '');
    fsHooks.before = ({ method }) => {
      if (method !== 'stat' || !fs.existsSync(rival)) return;
      fs.rmSync(rival);
      throw systemError('EPERM');
    };
    await commitFile(directory, 1, A);
    expect(list(directory)).toEqual([`${A}-1.quern`, 'quern.commit']);
  });

  test('a claim that a virus scanner has open for a moment is still removed', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    fsHooks.before = ({ method }) => {
      if (method !== 'unlink') return;
      fsHooks.before = undefined;
      throw systemError('EBUSY');
    };
    await directory.withLock(async () => {});
    expect(list(directory)).toEqual([`${A}-1.quern`, 'quern.commit']);
  });

  test('a commit that is tried again renames nothing over the file that it has open', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    const staged = await stage(directory, B);
    fsHooks.before = (call) => {
      if (isCommitRename(call)) throw systemError('EIO');
    };
    expect(await codeOf(commit(directory, 2, [B], [staged]))).toBe('STORAGE_FAILED');
    fsHooks.before = ({ method, files }) => {
      const isThere = (entry: string) => list(directory).includes(entry);
      if (method === 'rename' && files[1].endsWith('.quern') && files.every(isThere)) throw systemError('EPERM');
    };
    expect(await commit(directory, 2, [B], [staged])).toBe(true);
    expect(list(directory)).toEqual([`${B}-2.quern`, 'quern.commit']);
  });
});

describe('other writers', () => {
  test('a commit outside the lock and one within it do not wait for each other', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    for (let generation = 2; generation < 12; generation++) {
      const attempt = () => commit(directory, generation, [A]);
      expect((await Promise.all([directory.withLock(attempt), attempt()])).sort()).toEqual([false, true]);
    }
  });

  test('one that slept through the breaking of its claim cannot commit', async () => {
    const sleeper = await open();
    const other = await open(sleeper.path);
    await commitFile(sleeper, 1, A);
    const staged = await stage(sleeper, B);
    const suspended = suspendAt(isCommitRename);
    const late = commit(sleeper, 2, [A, B], [staged]);
    const resume = await suspended;
    age(sleeper, '.claim');
    await commitFile(other, 2, B, [A]);
    await commitFile(other, 3, C, [B]);
    resume();
    expect(await late).toBe(false);
    expect(list(other)).toEqual([`${B}-2.quern`, `${C}-3.quern`, 'quern.commit']);
    expect((await sleeper.readCommit())?.generation).toBe(3);
  });

  test('one that is slow to remove a dropped file cannot remove the same content committed anew', async () => {
    const slow = await open();
    const other = await open(slow.path);
    await commitFile(slow, 1, A);
    const suspended = suspendAt(({ method, files }) => method === 'unlink' && files[0].startsWith(A));
    const dropping = commit(slow, 2, []);
    const resume = await suspended;
    await commitFile(other, 3, A);
    resume();
    await dropping;
    await holds(await slow.openFile(A), pagesOf([10, 20]));
  });

  test('one that was taken for dead still commits what it staged', async () => {
    const sleeper = await open();
    const staged = await stage(sleeper, A, largeFile());
    age(sleeper, '.staged');
    await commitFile(await open(sleeper.path), 1, B);
    expect(list(sleeper)).toEqual([`${B}-1.quern`, 'quern.commit']);
    expect(await commit(sleeper, 2, [A], [staged])).toBe(true);
    await holds(await sleeper.openFile(A), largeFile());
  });

  test("a dead one's files are swept before anything is written, and those of a live one stay", async () => {
    const live = await open();
    await stage(live, A);
    const [own] = list(live);
    const deadPid = spawnSync(process.execPath, ['--version']).pid;
    const dead = own.replace(`-${process.pid}-`, `-${deadPid}-`);
    const onOtherHost = dead.replace(/^quern-\w+/, 'quern-00000000');
    for (const entry of [dead, onOtherHost]) fs.writeFileSync(join(live.path, entry), '');
    await (await (await open(live.path)).createFile()).abort();
    expect(list(live)).toEqual([onOtherHost, own].sort());
  });

  test('a live one keeps its claim and its staged files fresh', async () => {
    const directory = await open();
    await stage(directory, A);
    await directory.withLock(async () => {
      age(directory, '');
      const isFresh = (entry: string) => Date.now() - fs.statSync(join(directory.path, entry)).mtimeMs < 3_600_000;
      await expect.poll(() => list(directory).filter(isFresh).length).toBe(2);
    });
  });
});

describe('deleting the index', () => {
  test('leaves a writer that slept through it nothing to put in the empty folder', async () => {
    const sleeper = await open();
    await commitFile(sleeper, 1, A);
    const staged = await stage(sleeper, B);
    const suspended = suspendAt(({ method, files }) => method === 'rename' && files[1].startsWith(B));
    const late = commit(sleeper, 2, [B], [staged]);
    const resume = await suspended;
    age(sleeper, '.claim');
    await FSDirectory.destroy(sleeper.path);
    resume();
    expect([await late, await sleeper.readCommit()]).toEqual([false, undefined]);
  });

  test('and building it again does not let a writer that slept remove the new files', async () => {
    const sleeper = await open();
    await commitFile(sleeper, 1, A);
    const committed = new Promise<() => void>((suspended) => {
      fsHooks.after = (call) => isCommitRename(call) && new Promise<void>((resume) => suspended(resume));
    });
    const dropping = commit(sleeper, 2, []);
    const resume = await committed;
    fsHooks.after = undefined;
    await FSDirectory.destroy(sleeper.path);
    await commitFile(await open(sleeper.path), 1, A);
    resume();
    await dropping;
    expect(list(sleeper)).toEqual([`${A}-1.quern`, 'quern.commit']);
  });

  test('spares an index that is begun before the old files are gone', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    let claims = 0;
    const suspended = suspendAt(({ method, files }) => method === 'open' && /claim$/.test(files[0]) && ++claims === 2);
    const destroying = FSDirectory.destroy(directory.path);
    const resume = await suspended;
    await commitFile(directory, 1, B);
    resume();
    await destroying;
    expect(list(directory)).toEqual([`${B}-1.quern`, 'quern.commit']);
  });
});

describe('on NFS', () => {
  /** A file that has been removed is stale, even where it is open. */
  function failRemovedFiles(folder: string) {
    fsHooks.before = ({ method, files }) => {
      const isOpenFile = method === 'read' || method === 'writeFile';
      if (isOpenFile && /\.(quern|claim)$/.test(files[0]) && !fs.existsSync(join(folder, files[0])))
        throw systemError('ESTALE');
    };
  }

  test('a search whose files another host has merged away runs again on the newest commit', async () => {
    const folder = temporaryFolder();
    const writer = await openIndex(folder, { mergePolicy: false });
    for (const id of [1, 2]) await writer.add({ id, body: 'stone' });
    // No news of commits reaches it.
    const directory = Object.assign(await open(folder), { watch: () => () => {} });
    const reader = await Engine.open(directory, { memoryBudget: 0 });
    await writer.merge();
    failRemovedFiles(folder);
    expect((await reader.search('stone')).hits.map(({ id }) => id)).toEqual([1, 2]);
    await Promise.all([writer.close(), reader.close()]);
  });

  test('a commit file that is replaced in mid-read is read again', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    fsHooks.before = () => {
      fsHooks.before = undefined;
      throw systemError('ESTALE');
    };
    expect(await directory.readCommit()).toMatchObject({ generation: 1 });
  });

  test('a writer whose claim another host has broken makes a new one', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    failRemovedFiles(directory.path);
    const committed = directory.withLock(() => {
      fs.rmSync(join(directory.path, list(directory).find((entry) => entry.endsWith('.claim')) as string));
      return commit(directory, 2, [A]);
    });
    expect(await committed).toBe(true);
  });
});

describe('damage', () => {
  /** Each byte changed, each shorter length, and one byte more. */
  function* mutationsOf(bytes: Buffer) {
    for (let at = 0; at < bytes.length; at++) {
      yield bytes.map((byte, i) => (i === at ? byte ^ 0x81 : byte));
      yield bytes.subarray(0, at);
    }
    yield Buffer.concat([bytes, Uint8Array.of(0)]);
  }

  test('to the commit file, or its loss, is reported, and nothing is written over it', async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    const path = join(directory.path, 'quern.commit');
    for (const bytes of mutationsOf(fs.readFileSync(path))) {
      fs.writeFileSync(path, bytes);
      expect(await codeOf(directory.readCommit())).toBe('CORRUPT_INDEX');
    }
    expect(await codeOf(commit(directory, 2, []))).toBe('CORRUPT_INDEX');
    fs.rmSync(path);
    expect(await codeOf(directory.readCommit())).toBe('CORRUPT_INDEX');
    expect(await codeOf(commit(directory, 1, []))).toBe('CORRUPT_INDEX');
    expect(list(directory)).toEqual([`${A}-1.quern`]);
  });

  test("to a file's footer is reported", async () => {
    const directory = await open();
    await commitFile(directory, 1, A);
    const path = join(directory.path, `${A}-1.quern`);
    const whole = fs.readFileSync(path);
    for (const footer of mutationsOf(whole.subarray(30))) {
      fs.writeFileSync(path, Buffer.concat([whole.subarray(0, 30), footer]));
      expect(await codeOf(directory.openFile(A))).toBe('CORRUPT_INDEX');
    }
  });

  test('is not what a footer too long for the first read is', async () => {
    const directory = await open();
    const pages = pagesOf(Array(5000).fill(3));
    await commit(directory, 1, [A], [await stage(directory, A, pages)]);
    await holds(await directory.openFile(A), pages);
  });

  test('is not what a newer layout is: that is refused untouched', async () => {
    const directory = await open();
    const newer = sealPage(Buffer.from('{"layout":2}\n'), 0).page;
    fs.writeFileSync(join(directory.path, 'quern.commit'), newer);
    expect(await codeOf(directory.readCommit())).toBe('UNSUPPORTED_FORMAT');
    expect(await codeOf(commit(directory, 1, []))).toBe('UNSUPPORTED_FORMAT');
    expect(list(directory)).toEqual(['quern.commit']);
    expect(fs.readFileSync(join(directory.path, 'quern.commit')).equals(newer)).toBe(true);
  });
});
