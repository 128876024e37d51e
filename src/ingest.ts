/** `quern-search/ingest`: files, folders and sites as documents. For Node only. */
export { type Crawl, type CrawlResult, crawlSite } from './ingest/crawl/crawl-site.js';
export type { CrawlOptions } from './ingest/crawl/options.js';
export type { CrawlState } from './ingest/crawl/state.js';
export type { DocumentSource } from './ingest/document-source.js';
export { extractHtml } from './ingest/html/extract.js';
export type { Page, Passage, Section } from './ingest/html/page.js';
export { InputError } from './ingest/input-error.js';
export type { Extracted, Extractor, Format, Input, ReadOptions } from './ingest/options.js';
export { readDocuments } from './ingest/read-documents.js';
