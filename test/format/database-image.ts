/**
 * Creates an IndexedDB database from an image, without Quern's help. An image is JSON: by store, a list of
 * `[key, value]`, in which `{ base64 }` stands for a Uint8Array and `{ map }` for a Map. It runs in a page.
 */
export async function restoreDatabase(_quern, { name, image }) {
  const stores = JSON.parse(image, (_, value) => {
    if (value?.base64 !== undefined) return Uint8Array.from(atob(value.base64), (unit) => unit.charCodeAt(0));
    return value?.map && !Array.isArray(value) ? new Map(value.map) : value;
  });
  const request = indexedDB.open(name, 1);
  request.onupgradeneeded = () => {
    for (const [storeName, records] of Object.entries<[IDBValidKey, unknown][]>(stores)) {
      const store = request.result.createObjectStore(storeName);
      for (const [key, value] of records) store.put(value, key);
    }
  };
  await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
  request.result.close();
}
