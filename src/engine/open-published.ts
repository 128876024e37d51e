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
  const { directory } = follower;
  await directory.open().catch(async (error) => {
    await directory.close();
    throw error;
  });
  const engine = await Engine.open(directory, { ...options, follower });
  follower.poll(engine);
  return engine;
}
