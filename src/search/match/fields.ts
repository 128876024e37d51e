import { QueryError, quote } from '../../base/errors.js';
import type { FieldBoosts } from '../../query/query.js';
import type { Field } from '../../schema/field.js';
import type { Corpus } from '../corpus.js';

export interface SearchedField {
  readonly field: Field;
  readonly boost: number;
}

/** The fields that free text is looked for in. */
export function searchedFields(corpus: Corpus, names: FieldBoosts | undefined): SearchedField[] {
  if (!names) return corpus.schema.defaultFields.map((field) => ({ field, boost: field.boost }));
  const boosts: [string, number?][] = Array.isArray(names) ? names.map((name) => [name]) : Object.entries(names);
  return boosts.flatMap(([name, boost]) => {
    const field = corpus.field(name);
    if (!field) return [];
    if (field.type === 'text' || field.type === 'keyword') return [{ field, boost: boost ?? field.boost }];
    throw new QueryError(`Text cannot be searched for in ${quote(name)}, which is a ${field.type} field.`);
  });
}
