import * as errors from '../base/errors.js';

/** Takes the place of `start-worker.ts` in the standalone build. */
export function startWorker(): Worker {
  const url = new URL('./worker.js', import.meta.url);
  // A worker's own script must be of the page's origin, but what it imports need not be.
  const shim = () => URL.createObjectURL(new Blob([`import ${JSON.stringify(url)}`], { type: 'text/javascript' }));
  return new Worker(url.origin === location.origin ? url : shim(), { type: 'module' });
}

/** The engine is bundled apart, with error classes of its own, so this file's are taught to accept those. */
export async function importInThread(): Promise<typeof import('./in-thread.js')> {
  const url = new URL('./in-thread.js', import.meta.url).href;
  const engine = await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  for (const [name, own] of Object.entries(errors)) {
    if (!(own.prototype instanceof Error)) continue;
    const value = (error: object) =>
      Object.prototype.isPrototypeOf.call(own.prototype, error) || error instanceof engine[name];
    Object.defineProperty(own, Symbol.hasInstance, { value, configurable: true });
  }
  return engine;
}
