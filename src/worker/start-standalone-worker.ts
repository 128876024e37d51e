/** Takes the place of `start-worker.ts` in the standalone build. */
export function startWorker(): Worker {
  const url = new URL('./worker.js', import.meta.url);
  if (url.origin === location.origin) return new Worker(url, { type: 'module' });
  // A worker's own script must be of the page's origin, but what it imports need not be.
  const shim = URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' }));
  const worker = new Worker(shim, { type: 'module' });
  worker.addEventListener('message', () => URL.revokeObjectURL(shim), { once: true });
  return worker;
}
