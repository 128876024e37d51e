import { Parser } from 'htmlparser2';
import { directionsOf, isAnnotated, NO_DIRECTIONS } from './annotations.js';
import { ContentReader } from './content-reader.js';
import { MetadataReader } from './metadata-reader.js';
import { outlineOf } from './outline.js';
import type { Page } from './page.js';

/** Reads a page in one pass, and builds no tree. Any text is some page, so it never throws. */
export function extractHtml(html: string): Page {
  const content = new ContentReader();
  const metadata = new MetadataReader();
  /** How many elements are open from a sealed one inwards. */
  let sealed = 0;
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        const directions = isAnnotated(attributes) ? directionsOf(attributes) : NO_DIRECTIONS;
        if (sealed > 0 || directions.isSealed) {
          // It still parts the words around it.
          if (sealed++ === 0) content.open(tag, {}, NO_DIRECTIONS);
          return;
        }
        content.open(tag, attributes, directions);
        metadata.open(tag, attributes, directions);
      },
      ontext(text) {
        if (sealed > 0) return;
        content.text(text);
        metadata.text(text);
      },
      onclosetag() {
        if (sealed <= 1) content.close();
        if (sealed > 0) sealed--;
        else metadata.close();
      },
    },
    // In XHTML, <script src="…"/> is a whole element. In HTML it would swallow the rest of the page.
    { recognizeSelfClosing: /<\?xml|<html[^>]+xmlns=/.test(html.slice(0, 1024)) },
  );
  parser.end(html);
  content.end();
  const { defaultTitle = '', ...page } = metadata.finish();
  const outline = outlineOf(content.blocks, page.title, page.markedFor === 'pagefind');
  return { ...page, ...outline, title: page.meta.title ?? (outline.title || defaultTitle) };
}
