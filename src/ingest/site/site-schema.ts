import { remembered } from '../../base/lazy.js';
import { languageForTag } from '../../lang/catalog.js';
import type { FieldDefinition, SchemaDefinition } from '../../schema/definition.js';
import type { SearchDefaults } from '../../search/request.js';
import { commonAnalyzer } from '../pages/language.js';
import type { SectionDocument } from './sections.js';

/** Sections differ in length far more than pages do, and a long one is mostly a table of things that it defines. */
const TEXT_FIELDS = {
  title: { boost: 2 },
  lead: { boost: 8 },
  heading: { boost: 7, lengthPenalty: 0.5 },
  terms: { boost: 1.75, lengthPenalty: 0.15 },
  body: { boost: 0.7, lengthPenalty: 0.33 },
};

/** How many sections a hit has beside its best. */
const MORE_SECTIONS = 2;

/** How a site's index is made and searched. */
export interface SiteSchema {
  schema: SchemaDefinition;
  searchDefaults: SearchDefaults;
  /** That of most pages first. */
  analyzers: string[];
}

/** The text fields have the analyzer of most pages, and a variant for each other language. `forced` is one for all. */
export function siteSchema(sections: readonly SectionDocument[], forced: string | undefined): SiteSchema {
  const main = forced ?? commonAnalyzer(sections) ?? 'standard';
  const tags = forced ? [] : distinct(sections.flatMap(({ lang }) => lang ?? []));
  const others = new Map<string, string[]>();
  for (const tag of tags) {
    const analyzer = languageForTag(tag)?.name ?? 'standard';
    if (analyzer !== main) remembered(others, analyzer, (): string[] => []).push(tag);
  }

  const schema: Record<string, FieldDefinition> = { page: 'keyword', lang: 'keyword' };
  for (const [name, weights] of Object.entries(TEXT_FIELDS)) {
    schema[name] = { type: 'text', analyzer: main, ...weights };
    for (const [analyzer, lang] of others) {
      schema[`${name}_${analyzer}`] = { type: 'text', analyzer, ...weights, variant: { of: name, lang } };
    }
  }
  const filters = distinct(sections.flatMap(({ filters = {} }) => Object.keys(filters))).map(
    (name) => `filters.${name}`,
  );
  for (const name of filters) schema[name] = 'keyword';
  const searchDefaults: SearchDefaults = {
    collapse: { field: 'page', more: MORE_SECTIONS },
    ...(filters.length > 0 && { facets: Object.fromEntries(filters.map((name) => [name, { multiSelect: true }])) }),
  };
  return { schema, searchDefaults, analyzers: [main, ...others.keys()] };
}

function distinct(values: readonly string[]): string[] {
  return [...new Set(values)].sort();
}
