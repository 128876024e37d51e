import { existsSync } from 'node:fs';
import path from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import type { AnyDocument, DocumentId } from '../../schema/definition.js';
import { isPage } from '../pages/page-record.js';
import type { RawRecord } from '../raw-record.js';

/** The ids that front matter gives. Docusaurus and others only need them to differ within a folder. */
export class PageIds {
  private readonly repeated = new Set<unknown>();
  /** The `url` of each page that the index already has. */
  private readonly urls = new Map<DocumentId, string>();

  constructor(sample: readonly RawRecord[]) {
    const seen = new Set<unknown>();
    for (const { value } of sample) (seen.has(value.id) ? this.repeated : seen).add(value.id);
  }

  /** Takes note of a document that the index already has. */
  recall(document: AnyDocument): void {
    if (isPage(document)) this.urls.set(document.id, document.url as string);
  }

  /** Whether a page may have the id that it asks for. A page that is in the index keeps the id that it has there. */
  allows(id: DocumentId, { value, origin, pageId }: RawRecord): boolean {
    const holder = this.urls.get(id);
    if (holder === value.url) return true;
    if (this.repeated.has(id) || this.urls.has(pageId as string)) return false;
    if (holder === undefined) return true;
    // The id is free if the page that had it is gone, as when this is that page, moved.
    const way = path.posix.relative(path.posix.dirname(String(value.url)), holder);
    return !existsSync(path.join(path.dirname(origin.file), decodePercents(way)));
  }
}
