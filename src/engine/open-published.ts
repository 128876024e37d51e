import { Follower } from '../sync/follower.js';
import type { HeadStart } from '../sync/head-start.js';
import type { Shelf } from '../sync/shelf.js';
import { Engine, type EngineOptions } from './engine.js';

/** Opens the index that is published at `href`, and keeps what it fetches on a shelf. */
export async function openPublished(
  href: string,
  options: EngineOptions,
  openShelf: (href: string) => Shelf,
  headStart?: HeadStart,
): Promise<Engine> {
  const follower = new Follower(href, options, openShelf, headStart);
  await follower.directory.open(headStart && []);
  const engine = await Engine.open(follower.directory, { ...options, follower, isReadOnly: true });
  follower.follow(engine);
  return engine;
}
