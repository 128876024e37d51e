import { WorkerError } from '../base/errors.js';
import { countOption } from '../base/options.js';
import { Connection } from './connection.js';
import type { WorkerOptions } from './options.js';
import { startWorker } from './start-worker.js';

/** The running workers, by the function that started each. */
const pool = new Map<() => Worker, { connection: Connection; users: number }>();

/** The worker for these options, started if need be. It ends when its last user has called `release`. */
export function borrowWorker(options: WorkerOptions): { connection: Connection; release: () => void } {
  const start = options.worker || startWorker;
  const timeout = countOption('workerTimeout', options.workerTimeout, 30_000, 1);
  const running = pool.get(start);
  const shared = running && !running.connection.failure ? running : { connection: connect(start, timeout), users: 0 };
  pool.set(start, shared);
  shared.users++;
  return {
    connection: shared.connection,
    release() {
      if (--shared.users > 0) return;
      shared.connection.fail('stopped');
      if (pool.get(start) === shared) pool.delete(start);
    },
  };
}

function connect(start: () => Worker, timeout: number): Connection {
  try {
    return new Connection(start(), timeout);
  } catch (cause) {
    throw new WorkerError(`The search worker did not start (${cause}). Pass your own as worker, or worker: false.`);
  }
}
