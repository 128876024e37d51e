import type { Shelf } from './shelf.js';

/** Keeps an index for as long as it is open. */
export function memoryShelf(): Shelf {
  const kept = new Map<string, Uint8Array>();
  return {
    get: async (key) => kept.get(key),
    put: async (key, bytes) => kept.set(key, bytes),
    delete: async (key) => kept.delete(key),
    keys: async () => [...kept.keys()],
    close: () => kept.clear(),
  };
}
