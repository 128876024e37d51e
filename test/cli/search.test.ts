import { describe, expect, it } from 'vitest';
import { openIndex } from '../../src/node.js';
import { temporaryFolder } from '../support/temporary.ts';
import { BOOKS, idsFound, indexOf, json, quern } from './quern.js';

describe('quern search', () => {
  it("prints the API's result with --json", async () => {
    const folder = await indexOf();
    const index = await openIndex(folder);
    const expected = await index.search('grain water', {
      highlight: true,
      facets: ['tags'],
      fields: { body: 2, title: 1 },
    });
    await index.close();
    expect(
      await json(['search', folder, 'grain', 'water', '--highlight', '--facets', 'tags', '--fields', 'body^2,title']),
    ).toEqual(expected);
  });

  it("sorts text in a language's order", async () => {
    const folder = temporaryFolder();
    const index = await openIndex(folder);
    await index.add(['Zange', 'Äpfel', 'birne'].map((name) => ({ id: name, name })));
    await index.close();
    const sorted = (...flags) => idsFound(folder, '', '--sort', 'name', ...flags);
    expect(await sorted('--locale', 'de')).toEqual(['Äpfel', 'birne', 'Zange']);
    expect(await sorted('--locale', 'sv')).toEqual(['birne', 'Zange', 'Äpfel']);
    expect(await sorted('--no-locale')).toEqual(['Zange', 'birne', 'Äpfel']);
    expect((await sorted()).filter((name) => name !== 'Äpfel')).toEqual(['birne', 'Zange']);
  });

  it('passes each option on', async () => {
    const index = await indexOf();
    for (const [args, ids] of [
      [['grain water', '--operator', 'and'], [2]],
      [
        ['', '--sort', '-year'],
        [2, 1, 'c'],
      ],
      [['', '--sort', 'year', '--offset', '1', '-n', '1'], [1]],
      [['grain', '--filter', 'tags:craft', '--filter', 'year:[2000 TO *]'], [2]],
      [['whe', '--prefix'], ['c']],
      [['wheal'], ['c']],
      [['wheal', '--no-typos'], []],
      [['water', '--fields', 'title'], []],
      [['*heel', '--syntax', 'lucene', '--allow-leading-wildcard', '--count'], ['c']],
    ]) {
      expect(await idsFound(index, ...args), args.join(' ')).toEqual(ids);
    }
    expect(await quern(['search', index, '(a', '--syntax', 'lucene'])).toMatchObject({ code: 1, stdout: '' });
  });

  it('shows highlights, facets and the time', async () => {
    const index = await indexOf();
    const { stdout } = await quern(['search', index, 'stones', '--facets', 'tags']);
    expect(stdout).toMatch(
      /^ 1\. Milling by hand {2}1 {2}[\d.]+\n {4}Two \[stones\] grind grain between \[stones\]\.\n\ntags: craft \(1\)\n1 match in [\d.]+ m?s\n$/,
    );
    expect((await quern(['search', index, 'stones'], { isTTY: true })).stdout).toContain('\x1b[1;33mstones\x1b[0m');
  });

  it('answers lines at a prompt, and goes on after a mistake', async () => {
    const input = ':doc 1\ngrain\n:more\n:doc 2\n:explain 1\n:quit\nwheel\n';
    const { code, stdout, stderr } = await quern(['search', await indexOf(), '-n', '1', '--sort', 'year'], { input });
    expect(stdout).toMatch(/1\. Milling.* 2\. Bread.*"title": "Bread".*\n}\n[\d.]+ .*grain/s);
    expect(stdout).not.toContain('Rivers');
    expect([code, stderr]).toEqual([1, expect.stringContaining('no hit 1')]);
  });
});

describe('control characters in a document', () => {
  it('never reach the terminal, and survive in JSON', async () => {
    const nasty = 'flour \x1b]0;title\x07 \x1b[2J \x9b2J \x7f \r \u202e end';
    const document = { id: nasty, title: nasty, body: nasty, [nasty]: nasty, tags: [nasty] };
    const index = await indexOf([document, ...BOOKS]);
    const runs = [
      [['search', index, 'flour', '--facets', 'tags', '--explain']],
      [['search', index], 'flour\n:doc 1\n'],
      [['search', index, 'flour', '--json']],
      [['export', index]],
      [['inspect', index]],
      [['inspect', index, 'postings', 'body', 'flour']],
      [['inspect', index, 'doc', nasty]],
      [['index', index], `{"id":1}\n${nasty.slice(6)}`],
    ];
    for (const [args, input] of runs) {
      const { stdout, stderr } = await quern(args, { input });
      expect(stdout + stderr, args.join(' ')).toMatch(/\ufffd|\\u001b/);
      expect((stdout + stderr).replaceAll('\n', ''), args.join(' ')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(await json(['inspect', index, 'doc', nasty])).toEqual(document);
  });
});
