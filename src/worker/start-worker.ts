/** Bundlers find the worker by this exact expression. */
export function startWorker(): Worker {
  return new Worker(new URL('./main.js', import.meta.url), { type: 'module' });
}

/** The engine for the calling thread. Bundlers make it a chunk, which a page with a worker never asks for. */
export function importInThread(): Promise<typeof import('./in-thread.js')> {
  return import('./in-thread.js');
}
