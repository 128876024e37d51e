import { keywordAnalyzer } from '../analysis/simple.js';
import { quote, SchemaError } from '../base/errors.js';
import type { SchemaDefinition } from './definition.js';
import type { Field, Fields } from './field.js';
import { analyzerFor, definitionOf, type FieldSpec, indexingDifference, isRecord, specOf } from './field-spec.js';

export interface StoredSchema {
  /** Whether new properties become fields, as they do until a schema is given. */
  readonly inferred: boolean;
  readonly fields: readonly FieldSpec[];
  /** Options of `search`. They name fields, and so go wherever the fields go. */
  readonly searchDefaults?: object;
}

/** What `id` is to a query, where the schema does not list it. */
export const ID_FIELD: Field = fieldOf({ name: 'id', type: 'keyword' });

/** The fields of an index. Immutable. Analyzers are looked up on first use, so a check or an export needs none. */
export class Schema implements Fields {
  static readonly EMPTY = new Schema({ inferred: true, fields: [] });

  private resolved: Map<string, Field> | undefined;
  private defaults: Field[] | undefined;
  private variants: Field[] | undefined;

  constructor(readonly stored: StoredSchema) {}

  static define(definition: SchemaDefinition): Schema {
    if (!isRecord(definition)) {
      throw new SchemaError(
        'INVALID_SCHEMA',
        `A schema is an object such as { title: 'text', year: 'number' }, not ${quote(definition)}.`,
      );
    }
    const fields = Object.entries(definition).map(([name, field]) => specOf(name, field));
    for (const { name, suggest, variant } of fields) {
      if (variant && !fields.some((field) => field.name === variant.of && field.type === 'text' && !field.variant)) {
        throw new SchemaError(
          'INVALID_SCHEMA',
          `Schema field ${quote(name)}: it is a variant of ${quote(variant.of)}, which is not a plain text field.`,
        );
      }
      if (typeof suggest !== 'object') continue;
      if (fields.some((field) => field.name === suggest.weight && field.type === 'number')) continue;
      throw new SchemaError(
        'INVALID_SCHEMA',
        `Schema field ${quote(name)}: the suggestion weight ${quote(suggest.weight)} is not a number field.`,
      );
    }
    return new Schema({ inferred: false, fields });
  }

  /** By name. Throws if an analyzer is missing, or is not the version that the index was written with. */
  get fields(): ReadonlyMap<string, Field> {
    this.resolved ??= new Map(this.stored.fields.map((spec) => [spec.name, fieldOf(spec)]));
    return this.resolved;
  }

  /** Throws now what `fields` would throw later. */
  checkAnalyzers(): void {
    void this.fields;
  }

  field(name: string): Field | undefined {
    return this.fields.get(name) ?? (name === ID_FIELD.name ? ID_FIELD : undefined);
  }

  /** The variant that takes the place of a field, for a document with this `lang`. */
  variantOf(name: string, lang: unknown): Field | undefined {
    this.variants ??= [...this.fields.values()].filter(({ variant }) => variant);
    return this.variants.find(({ variant }) => variant?.of === name && variant.lang.includes(lang as string));
  }

  get defaultFields(): readonly Field[] {
    if (!this.defaults) {
      const ofType = (type: string) => [...this.fields.values()].filter((field) => field.type === type);
      this.defaults = ofType('text').length > 0 ? ofType('text') : ofType('keyword');
    }
    return this.defaults;
  }

  /** This schema's fields and then the other's. Where both have one, the other's boost and weight hold, as do its defaults. */
  union(other: Schema): Schema {
    if (other === this) return this;
    const specs = new Map(this.stored.fields.map((spec) => [spec.name, spec]));
    for (const wanted of other.stored.fields) {
      const stored = specs.get(wanted.name);
      const difference = stored && indexingDifference(stored, wanted);
      if (difference) {
        throw new SchemaError(
          difference.startsWith('analyzerVersion') ? 'ANALYZER_MISMATCH' : 'INCOMPATIBLE_SCHEMA',
          `Field ${quote(wanted.name)} is indexed with ${difference}. To rebuild the index from its stored documents, call reindex() or open it with reindex: true.`,
        );
      }
      specs.set(wanted.name, wanted);
    }
    const inferred = this.stored.inferred && other.stored.inferred;
    const union = new Schema({ ...this.stored, ...other.stored, inferred, fields: [...specs.values()] });
    return union.equals(this) ? this : union;
  }

  /** The same fields, with the versions that their analyzers have now. */
  withCurrentAnalyzers(): Schema {
    return new Schema({
      ...this.stored,
      fields: this.stored.fields.map((spec) => specOf(spec.name, definitionOf(spec))),
    });
  }

  equals(other: Schema): boolean {
    return other === this || JSON.stringify(this.stored) === JSON.stringify(other.stored);
  }

  definition(): SchemaDefinition {
    return Object.fromEntries(this.stored.fields.map((spec) => [spec.name, definitionOf(spec)]));
  }
}

export function fieldOf(spec: FieldSpec): Field {
  return {
    name: spec.name,
    type: spec.type,
    boost: spec.boost ?? 1,
    lengthPenalty: spec.lengthPenalty ?? 1,
    analyzer: spec.analyzer ? analyzerFor(spec.name, spec.analyzer, spec.analyzerVersion) : keywordAnalyzer,
    positions: spec.type === 'text' && spec.positions !== false,
    boundaries: spec.boundaries === true,
    keyword: spec.type === 'keyword' || spec.keyword === true,
    suggest: spec.suggest === true ? {} : spec.suggest,
    variant: spec.variant,
  };
}
