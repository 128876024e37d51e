import { expect, test } from 'vitest';
import { extractHtml } from '../../src/ingest/html/extract.js';
import { sectionsOf } from '../../src/ingest/site/sections.js';

const sectionsIn = (head, body) => sectionsOf(extractHtml(`<head>${head}</head><body>${body}</body>`), 'a.html', {});

test('a section has the titles above it, and titles are looked for without their numbers', () => {
  const sections = sectionsIn(
    '<title>8.14. Stones</title>',
    `<nav><a accesskey="u" href="8.html" title="Chapter 8. Parts">Up</a></nav><main><h1>8.14. Stones</h1>Two.
     <h2 id="a">8.14.1. Care</h2>Often.<h3 id="b">Dressing</h3>With a bill.<h2 id="c">Weight</h2>Great.</main>`,
  );
  expect(sections.map(({ lead, heading, parents }) => [lead ?? heading, parents])).toEqual([
    ['Stones', ['Parts']],
    ['8.14.1. Care', ['Parts']],
    ['Dressing', ['Parts', 'Care']],
    ['Weight', ['Parts']],
  ]);
});

test.for(['J. Miller', '3.5 inch stones', '404 errors'])(
  '%s has no number to lose, and a bare "Up" is no title',
  (title) => {
    const [{ lead, parents }] = sectionsIn(`<title>${title}</title>`, '<a rel="up" href="/">Up</a><p>Text.</p>');
    expect([lead, parents]).toEqual([title, undefined]);
  },
);
