import { ArgumentError, quote } from './base/errors.js';
import { type Limits, resolveLimits } from './base/limits.js';
import type { ParseOptions } from './query/parse-options.js';
import type { Query } from './query/query.js';
import { XmlQueryReader } from './query/xml/reader.js';
import type { SchemaDefinition } from './schema/definition.js';
import { Schema } from './schema/schema.js';

/** How the text of a `<UserQuery>` is read. Here `syntax` defaults to `'lucene'`. */
export interface XmlQueryOptions extends ParseOptions {
  limits?: Partial<Limits>;
}

/**
 * Reads a query in Lucene's XML syntax into a tree that `search` takes. `schema` is the index's: text is analysed here,
 * so its languages and custom analyzers must be loaded. Malformed input throws a `QuerySyntaxError`.
 */
export function parseXmlQuery(xml: string, schema: SchemaDefinition, options: XmlQueryOptions = {}): Query {
  if (typeof xml !== 'string') throw new ArgumentError(`An XML query must be a string, not ${quote(xml)}.`);
  return new XmlQueryReader(Schema.define(schema), options, resolveLimits(options.limits)).read(xml);
}
