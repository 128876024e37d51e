/** Bundlers find the worker by this exact expression. */
export function startWorker(): Worker {
  return new Worker(new URL('./main.js', import.meta.url), { type: 'module' });
}
