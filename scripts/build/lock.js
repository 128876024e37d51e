import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than any build, in case another process has been given a dead holder's id. */
const STALE_MILLISECONDS = 180_000;

/** Runs `work` while no other process holds the lock file at `path`. A dead holder's lock is taken over. */
export async function withLock(path, work) {
  while (!tryLock(path)) await sleep(50);
  try {
    await work();
  } finally {
    rmSync(path, { force: true });
  }
}

function tryLock(path) {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (isStale(path)) rmSync(path, { force: true });
    return false;
  }
}

function isStale(path) {
  try {
    const holder = Number(readFileSync(path, 'utf8'));
    if (holder) process.kill(holder, 0);
    return Date.now() - statSync(path).mtimeMs > STALE_MILLISECONDS;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}
