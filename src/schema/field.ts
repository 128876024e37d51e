import type { Analyzer } from '../analysis/analyzer.js';
import type { FieldType, VariantDefinition } from './definition.js';

/** A field with its defaults filled in. */
export interface Field {
  readonly name: string;
  readonly type: FieldType;
  readonly boost: number;
  readonly lengthPenalty: number;
  /** Text fields have their own. All others have the keyword analyzer. */
  readonly analyzer: Analyzer;
  readonly positions: boolean;
  readonly boundaries: boolean;
  /** Whether whole strings are kept: in keyword fields, and in text fields that ask for it. */
  readonly keyword: boolean;
  readonly suggest?: { readonly weight?: string };
  readonly variant?: VariantDefinition;
}

/** The fields that a query can name. */
export interface Fields {
  /** Also gives `id`, as a keyword field that answers `term` and `terms` queries, where the schema does not list it. */
  field(name: string): Field | undefined;
  /** What text is searched in unless told otherwise: the text fields or, if there are none, the keyword fields. */
  readonly defaultFields: readonly Field[];
}
