const parts = new Set<() => Promise<unknown>>();

/**
 * Loads a part of the library when it is first needed, which keeps it out of a page's first download. It is kept, since
 * `import()` is slow even then; a failure is not, since the network may be back next time.
 */
export function lazy<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loaded: Promise<Module> | undefined;
  const part = () => {
    loaded ??= load().catch((error) => {
      loaded = undefined;
      throw error;
    });
    return loaded;
  };
  parts.add(part);
  return part;
}

/** Loads every `lazy` part, and those that they declare in turn, so that no later call needs the network for one. */
export async function loadAllParts(): Promise<void> {
  for (let known = 0; known < parts.size; ) {
    known = parts.size;
    await Promise.all([...parts].map((part) => part()));
  }
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What `store` has for `key`, made and kept there if it has nothing yet. */
export function remembered<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}
