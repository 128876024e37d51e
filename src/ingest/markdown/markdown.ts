import { escapeHtml } from '../../search/highlight/fragments.js';
import type { DecodeOptions } from '../decode.js';
import { at, countLineEnds } from '../input-error.js';
import { articleFields } from '../pages/article.js';
import { splitFrontMatter } from '../pages/front-matter.js';
import { withMatter } from '../pages/page-record.js';
import { markdownHtml } from './commonmark.js';
import { readNoteLinks } from './note-links.js';

const MDX_FILE = /\.mdx(?:\.gz)?$/i;
/** Docusaurus reads .md files as MDX too. */
const STARTS_WITH_IMPORT = /^\s*(?:# .*\s+)?import .* from ['"]/;

/** A Markdown page's fields, with those of its front matter. `undefined` if it asks not to be indexed. */
export async function markdownFields(
  written: string,
  file: string,
  options: DecodeOptions,
): Promise<Record<string, unknown> | undefined> {
  // A no-break space after `#` or `title:` is there by a slip of the keyboard, or from a web page.
  const text = written.replaceAll('\u00a0', ' ');
  const { matter, content } = await splitFrontMatter(text, file, options);
  const notify = (message: string, line?: number) => {
    const before = countLineEnds(text, text.length - content.length);
    options.onNotice?.(at({ file, line: line && before + line }, message));
  };
  const isMdx = MDX_FILE.test(file) || STARTS_WITH_IMPORT.test(content);
  const { html, tags } = readNoteLinks(isMdx ? await mdxOrMarkdown(content, notify) : markdownOrText(content, notify));
  if (tags.length > 0) matter.tags = [...new Set([...tagsIn(matter.tags), ...tags])];
  return withMatter(articleFields(html), matter);
}

type Notify = (message: string, line?: number) => void;

async function mdxOrMarkdown(content: string, notify: Notify): Promise<string> {
  const { mdxHtml } = await import('./mdx.js');
  try {
    return mdxHtml(content);
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    notify(`This is not valid MDX, so it is read as Markdown: ${message}.`, line);
    return markdownOrText(content.replace(/^import .* from ['"].*$/gm, ''), notify);
  }
}

export function markdownOrText(content: string, notify: Notify): string {
  try {
    return markdownHtml(content);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    notify('This is nested too deeply to be read as Markdown, so it is read as plain text.');
    return `<pre>${escapeHtml(content)}</pre>`;
  }
}

/** Front matter has its tags as a list, or in one string. */
function tagsIn(value: unknown): unknown[] {
  return typeof value === 'string'
    ? value.split(value.includes(',') ? /\s*,\s*/ : /\s+/).filter(Boolean)
    : [value ?? []].flat();
}
