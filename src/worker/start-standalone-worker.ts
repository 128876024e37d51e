/** Takes the place of `start-worker.ts` in the standalone build. */
export function startWorker(): Worker {
  const url = new URL('./worker.js', import.meta.url);
  // A worker's own script must be of the page's origin, but what it imports need not be.
  const shim = () => URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' }));
  return new Worker(url.origin === location.origin ? url : shim(), { type: 'module' });
}
