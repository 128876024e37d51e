import { parseQuery } from '../../src/query/parse.js';
import { Schema } from '../../src/schema/schema.js';

export const DEFINITION = {
  title: 'text',
  body: 'text',
  notes: { type: 'text', positions: false },
  tag: 'keyword',
  year: 'number',
  date: 'date',
  draft: 'boolean',
} as const;

export const SCHEMA = Schema.define(DEFINITION);

/** A query in a short form, much as Lucene prints one. `<…>` is a match, and its flags follow it. */
export function show(query): string {
  const { type, field } = query;
  switch (type) {
    case 'match': {
      const { text, fields, operator, typos, prefix, maxEdits } = query;
      const flags = [operator === 'and' && '&', typos === false && '!', prefix && '…', maxEdits >= 0 && `~${maxEdits}`];
      return `${fields?.includes?.('body') === false ? `${fields}:` : ''}<${text}>${flags.filter(Boolean).join('')}`;
    }
    case 'boolean': {
      const signed = (sign, clauses = []) => clauses.map((clause) => sign + show(clause));
      const { must, should, filter, mustNot } = query;
      return `(${[...signed('+', must), ...signed('', should), ...signed('#', filter), ...signed('-', mustNot)].join(' ')})`;
    }
    case 'boost':
      return `${show(query.query)}^${query.boost}`;
    case 'term':
      return `${field}:${query.value}`;
    case 'phrase':
      return `${field}:"${query.terms.map(({ term }) => term).join(' ')}"${query.slop ? `~${query.slop}` : ''}`;
    case 'prefix':
      return `${field}:${query.value}*`;
    case 'wildcard':
      return `${field}:${query.pattern}`;
    case 'regexp':
      return `${field}:/${query.pattern}/`;
    case 'fuzzy':
      return `${field}:${query.value}~${query.maxEdits}`;
    case 'range': {
      const bound = (value) => (value === undefined ? '*' : field === 'date' ? new Date(value).toISOString() : value);
      const { gt, gte, lt, lte } = query;
      return `${field}:${gt === undefined ? '[' : '{'}${bound(gt ?? gte)} ${bound(lt ?? lte)}${lt === undefined ? ']' : '}'}`;
    }
    default:
      return field ? `${type}(${field})` : type;
  }
}

export const parse = (text, options = {}) => parseQuery(text, SCHEMA, { fields: ['body'], ...options });
export const lenient = (text, options = {}) => show(parse(text, options).query);
export const lucene = (text, options = {}) => lenient(text, { syntax: 'lucene', ...options });
