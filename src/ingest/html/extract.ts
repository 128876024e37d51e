import { Parser } from 'htmlparser2';
import { ContentReader } from './content-reader.js';
import { MetadataReader } from './metadata-reader.js';
import { outlineOf } from './outline.js';
import type { Page } from './page.js';

/** Reads a page in one pass, and builds no tree. Any text is some page, so it never throws. */
export function extractHtml(html: string): Page {
  const content = new ContentReader();
  const metadata = new MetadataReader();
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        content.open(tag, attributes);
        metadata.open(tag, attributes);
      },
      ontext(text) {
        content.text(text);
        metadata.text(text);
      },
      onclosetag() {
        content.close();
        metadata.close();
      },
    },
    // In XHTML, <script src="…"/> is a whole element. In HTML it would swallow the rest of the page.
    { recognizeSelfClosing: /<\?xml|<html[^>]+xmlns=/.test(html.slice(0, 1024)) },
  );
  parser.end(html);
  content.end();
  const page = metadata.finish();
  const outline = outlineOf(content.blocks, page.title);
  return { ...page, ...outline, title: page.meta.title ?? outline.title };
}
