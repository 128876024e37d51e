import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { idsFound, lines, quern, workspace } from './quern.js';

test('an index with an idField is not pruned by other ids, and an export says what it lacks', async () => {
  const folder = workspace()('index');
  const index = await openIndex(folder, { idField: 'slug', schema: { body: { type: 'text', stored: false } } });
  await index.add({ slug: 'a', body: 'stone' });
  await index.close();

  const pruned = await quern(['index', folder, '--prune'], { input: lines({ id: 1, slug: 'a', body: 'stone' }) });
  expect(pruned.code).not.toBe(0);
  expect(pruned.stderr).toContain('idField "slug"');
  expect(await idsFound(folder, 'stone')).toEqual(['a']);
  expect(await quern(['export', folder])).toMatchObject({
    stdout: lines({ slug: 'a' }),
    stderr: expect.stringContaining('"body" is not stored'),
  });
});
