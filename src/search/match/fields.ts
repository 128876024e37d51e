import { QueryError, quote } from '../../base/errors.js';
import { hasTerms, type Target, targetsOf } from '../../query/build/targets.js';
import type { FieldBoosts } from '../../query/query.js';
import type { Corpus } from '../corpus.js';

export type SearchedField = Target;

/** The fields that free text is looked for in. */
export function searchedFields(corpus: Corpus, names: FieldBoosts | undefined): SearchedField[] {
  return targetsOf(corpus.schema, names).filter(({ field }) => {
    if (hasTerms(field)) return corpus.field(field.name) !== undefined;
    throw new QueryError(`Text cannot be searched for in ${quote(field.name)}, which is a ${field.type} field.`);
  });
}
