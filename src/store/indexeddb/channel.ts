/** Tells other tabs and workers that something has changed. */
export type Channel = Pick<BroadcastChannel, 'postMessage' | 'close'>;

/** Where there is no `BroadcastChannel`, as in jsdom, there are no others to tell. */
export function openChannel(name: string, listener: () => void): Channel {
  if (typeof BroadcastChannel !== 'function') return { postMessage() {}, close() {} };
  const channel = new BroadcastChannel(name);
  channel.onmessage = listener;
  return channel;
}
