import { test } from 'vitest';
import { browserStory } from './browser-story.js';
import { hosted } from './publisher.js';

test('a page searches what Node published, syncs it, restarts offline, and follows changes', async () => {
  const site = await hosted(1500);
  await browserStory(site, site.host);
});
