import type { Field, Fields } from '../../schema/field.js';
import { fieldOf } from '../../schema/schema.js';
import type { FieldBoosts } from '../query.js';

/** A field that a clause is looked for in. */
export interface Target {
  readonly field: Field;
  readonly boost: number;
}

/** The named fields, or the default ones. An unknown name passes as a keyword field: the search says if it is wrong. */
export function targetsOf(fields: Fields, named?: FieldBoosts): Target[] {
  const target = (field: Field, boost = field.boost): Target => ({ field, boost });
  const find = (name: string): Field => fields.field(name) ?? fieldOf({ name, type: 'keyword' });
  if (!named) return fields.defaultFields.map((field) => target(field));
  if (Array.isArray(named)) return named.map((name) => target(find(name)));
  return Object.entries(named).map(([name, boost]) => target(find(name), boost));
}

export function hasTerms({ type }: Field): boolean {
  return type === 'text' || type === 'keyword';
}

/** Whether a `match` query can search the field. */
export function isMatchable({ field }: Target): boolean {
  return hasTerms(field) && !field.isId;
}
