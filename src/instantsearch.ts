export { createSearchClient, type SearchClientOptions } from './instantsearch/client.js';
export type { ClientIndex, SearchClient } from './instantsearch/protocol.js';
