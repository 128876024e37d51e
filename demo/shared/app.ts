// What every page does: install the service worker, and say whether the app needs the network.
import { byId } from './dom.js';

let isKept = false;

function showConnection(): void {
  const badge = byId('connection');
  badge.className = navigator.onLine ? 'online' : 'offline';
  if (!navigator.onLine) badge.textContent = 'Offline';
  else badge.textContent = isKept ? 'App works offline' : '';
}

async function install(): Promise<void> {
  await navigator.serviceWorker.register(new URL('service-worker.js', byId<HTMLAnchorElement>('home').href));
  await navigator.serviceWorker.ready;
  isKept = true;
  showConnection();
}

addEventListener('online', showConnection);
addEventListener('offline', showConnection);
showConnection();
// A plain-HTTP page has no service workers, and works all the same while it is online.
if ('serviceWorker' in navigator) install().catch(console.warn);
