import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { choiceOption } from '../base/options.js';
import type { Fields } from '../schema/field.js';
import { parseQuery } from './parse.js';
import type { ParseOptions } from './parse-options.js';
import type { BooleanQuery, Query } from './query.js';

const OCCURS = ['should', 'must', 'mustNot'] as const;

/** How a clause counts: optional, required or prohibited. */
export type Occur = (typeof OCCURS)[number];

/** Query text whose words are looked for in one field, unless they name another. */
export interface FieldClause {
  field: string;
  text: string;
  /** Default: `'should'`. */
  occur?: Occur;
}

/** One query for each field, as an advanced search form has. Blank text is left out. */
export function parsePerField(
  clauses: readonly FieldClause[],
  fields: Fields,
  options: Omit<ParseOptions, 'fields'> = {},
  limits: Limits = DEFAULT_LIMITS,
): BooleanQuery {
  const groups: Record<Occur, Query[]> = { must: [], should: [], mustNot: [] };
  for (const { field, text, occur } of clauses) {
    const group = groups[choiceOption('occur', occur, OCCURS)];
    if (typeof text === 'string' && text.trim() === '') continue;
    const exact = occur === 'mustNot' && { typos: false, prefix: false };
    group.push(parseQuery(text, fields, { ...options, ...exact, fields: [field] }, limits).query);
  }
  return { type: 'boolean', ...groups };
}

/** The same query in several fields, in each of which it is required, optional or prohibited. */
export function parseAcrossFields(
  text: string,
  occurs: Readonly<Record<string, Occur>>,
  fields: Fields,
  options?: Omit<ParseOptions, 'fields'>,
  limits?: Limits,
): BooleanQuery {
  const clauses = Object.entries(occurs).map(([field, occur]) => ({ field, text, occur }));
  return parsePerField(clauses, fields, options, limits);
}
