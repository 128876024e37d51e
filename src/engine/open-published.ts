import { Follower } from '../sync/follower.js';
import type { Shelf } from '../sync/shelf.js';
import { Engine, type EngineOptions } from './engine.js';

/** Opens the index that is published at `href`, and keeps what it fetches on a shelf. */
export async function openPublished(
  href: string,
  options: EngineOptions,
  openShelf: (href: string) => Shelf,
): Promise<Engine> {
  const follower = new Follower(href, options, openShelf);
  await follower.directory.open();
  const engine = await Engine.open(follower.directory, { ...options, follower, isReadOnly: true });
  follower.follow(engine);
  return engine;
}
