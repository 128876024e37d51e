// Keeps the app's files, so that it starts with no network. Indexes are Quern's to keep, in IndexedDB.
export {};

declare const self: ServiceWorkerGlobalScope;
/** Both are filled in by the build. */
declare const APP_FILES: string[];
declare const APP_VERSION: string;

const PREFIX = `quern-demo ${self.registration.scope} `;
const CACHE = PREFIX + APP_VERSION;
const APP_URLS = new Set(APP_FILES.map((file) => new URL(file, self.location.href).href));

async function keepFiles(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(APP_FILES.map((file) => new Request(file, { cache: 'no-cache' })));
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The address of the file that a request is for. */
function fileOf(request: Request): string {
  const { origin, pathname } = new URL(request.url);
  return origin + pathname.replace(/\/$/, '/index.html');
}

async function respond(request: Request): Promise<Response> {
  const kept = await caches.match(fileOf(request), { cacheName: CACHE, ignoreVary: true });
  // Some hosts redirect `page.html` to `page`, and a navigation refuses a response that was redirected.
  return kept?.redirected ? new Response(kept.body, kept) : (kept ?? fetch(request));
}

self.addEventListener('install', (event) => event.waitUntil(keepFiles()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET' && APP_URLS.has(fileOf(event.request))) event.respondWith(respond(event.request));
});
