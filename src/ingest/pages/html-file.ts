import type { DecodeOptions } from '../decode.js';
import { decodeHtml } from '../html/decode-html.js';
import { extractHtml } from '../html/extract.js';
import { splitFrontMatter } from './front-matter.js';
import { pageFields, withMatter } from './page-record.js';

/** The fields of an HTML file, which as a generator's source may have front matter. `undefined` if it is to be left out. */
export async function htmlFields(
  bytes: Uint8Array,
  file: string,
  options: DecodeOptions,
): Promise<Record<string, unknown> | undefined> {
  const { matter, content } = await splitFrontMatter(decodeHtml(bytes, file, options), file, options);
  const page = extractHtml(content);
  return page.noindex || page.redirect ? undefined : withMatter(pageFields(page), matter);
}
