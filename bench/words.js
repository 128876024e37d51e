// How many of the words that a reader sees in each page are in its document. Usage: words.js FOLDER [SELECTOR]
// Chromium says what is seen of HTML, within SELECTOR if that is given; a parser other than Quern's does for Markdown.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTable } from 'micromark-extension-gfm-table';
import { readDocuments } from 'quern-search/ingest';
import { runnerImport } from 'vite';
import { printTable } from './measure.js';

const [folder, selector = 'body'] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder of Markdown or HTML.');

const { launchBrowser } = (await runnerImport(fileURLToPath(new URL('../test/support/chromium.ts', import.meta.url))))
  .module;
const browser = await launchBrowser();
const page = await browser.newPage({ javaScriptEnabled: false, offline: true });

const wordsOf = (text) =>
  new Set(
    text
      .toLowerCase()
      .replace(/[\u00ad\u200b]/g, '')
      .match(/[\p{L}\p{N}]+/gu),
  );

async function seenIn(html, within) {
  await page.setContent(html, { waitUntil: 'domcontentloaded' });
  return (await page.locator(within).allInnerTexts()).join('\n');
}

/** Only what bears on where words start and end. */
function htmlOf({ type, value, children = [] }) {
  if (type === 'html') return value;
  const content = value?.replaceAll('&', '&amp;').replaceAll('<', '&lt;') ?? children.map(htmlOf).join('');
  return /^(?:text|inlineCode|emphasis|strong|link.*)$/.test(type) ? content : ` ${content} `;
}

function textOf(file) {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return gunzipSync(readFileSync(`${file}.gz`)).toString();
  }
}

const totals = { Markdown: [], HTML: [] };
try {
  const include = ['*.md', '*.md.gz', '*.html'];
  for await (const { id, ...document } of await readDocuments(folder, { include, id: 'url', schema: {} })) {
    const text = textOf(join(folder, decodeURIComponent(id)));
    const kind = id.endsWith('.md') ? 'Markdown' : 'HTML';
    const options = { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] };
    const html = kind === 'HTML' ? text : htmlOf(fromMarkdown(text.replace(/^---\n[\s\S]*?\n---\n/, ''), options));
    const seen = [...wordsOf(await seenIn(html, kind === 'HTML' ? selector : 'body'))];
    const found = wordsOf(`${document.title} ${document.body}`);
    totals[kind].push({ id, words: seen.length, missing: seen.filter((word) => !found.has(word)) });
  }
} finally {
  await browser.close();
}

const rows = Object.entries(totals).flatMap(([kind, files]) => {
  const sum = (count) => files.reduce((total, file) => total + count(file), 0);
  const [words, missing] = [sum((file) => file.words), sum((file) => file.missing.length)];
  const whole = files.filter((file) => file.missing.length === 0).length;
  return words > 0
    ? [[kind, files.length, whole, words, `${(100 - (100 * missing) / words).toFixed(3)}%`].map(String)]
    : [];
});
printTable('Words that a reader sees', ['kind', 'files', 'with all found', 'distinct words', 'found'], rows);
const worst = Object.values(totals)
  .flat()
  .sort((a, b) => b.missing.length - a.missing.length);
for (const { id, missing } of worst.slice(0, 8)) {
  if (missing.length > 0) console.log(`${id} lacks ${missing.length}: ${missing.slice(0, 10).join(' ')}`);
}
