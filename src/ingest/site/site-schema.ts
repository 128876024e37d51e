import { remembered } from '../../base/lazy.js';
import { languageForTag } from '../../lang/catalog.js';
import type { FieldDefinition, SchemaDefinition } from '../../schema/definition.js';
import type { SearchDefaults } from '../../search/request.js';
import { commonAnalyzer } from '../pages/language.js';
import type { SectionDocument } from './sections.js';
import { stressBoost } from './weights.js';

/** Sections differ in length far more than pages do, and a long one is mostly a table of things that it defines. */
const TEXT_FIELDS = {
  title: { boost: 2 },
  lead: { boost: 8 },
  heading: { boost: 7, lengthPenalty: 0.5 },
  parents: { boost: 1 },
  terms: { boost: 2, lengthPenalty: 0.15 },
  body: { boost: 0.5, lengthPenalty: 0.33 },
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

/**
 * The text fields have the analyzer of most pages, and a variant for each other language; `forced` is one for all. An
 * index of some of a site's `sections` has the fields of them all, so that the same search works on each.
 */
export function siteSchema(sections: readonly SectionDocument[], forced?: string, indexed = sections): SiteSchema {
  const main = forced ?? commonAnalyzer(indexed) ?? 'standard';
  const tags = forced ? [] : distinct(indexed.flatMap(({ lang }) => lang ?? []));
  const others = new Map<string, string[]>();
  for (const tag of tags) {
    const analyzer = languageForTag(tag)?.name ?? 'standard';
    if (analyzer !== main) remembered(others, analyzer, (): string[] => []).push(tag);
  }

  const schema: Record<string, FieldDefinition> = { page: 'keyword', lang: { type: 'keyword', separator: '-' } };
  const stressed = namesIn(sections, 'stressed').map((weight) => {
    const boost = TEXT_FIELDS.body.boost * stressBoost(Number(weight));
    return [`stressed.${weight}`, { boost, lengthPenalty: 0 }] as const;
  });
  for (const [name, weights] of [...Object.entries(TEXT_FIELDS), ...stressed]) {
    schema[name] = { type: 'text', analyzer: main, ...weights };
    for (const [analyzer, lang] of others) {
      schema[`${name}_${analyzer}`] = { type: 'text', analyzer, ...weights, variant: { of: name, lang } };
    }
  }
  const filters = namesIn(sections, 'filters').map((name) => `filters.${name}`);
  for (const name of filters) schema[name] = 'keyword';
  for (const name of namesIn(sections, 'sort')) {
    schema[`sort.${name}`] = sections.some(({ sort }) => typeof sort?.[name] === 'number') ? 'number' : 'keyword';
  }
  if (sections.some(({ version }) => version)) schema.version = 'keyword';
  const hasLightText = sections.some(({ weight }) => weight !== undefined);
  if (hasLightText) schema.weight = 'number';
  const searchDefaults: SearchDefaults = {
    collapse: { field: 'page', more: MORE_SECTIONS },
    ...(hasLightText && { boostBy: 'weight' }),
    ...(filters.length > 0 && { facets: Object.fromEntries(filters.map((name) => [name, { multiSelect: true }])) }),
  };
  return { schema, searchDefaults, analyzers: [main, ...others.keys()] };
}

function namesIn(sections: readonly SectionDocument[], property: 'filters' | 'sort' | 'stressed'): string[] {
  return distinct(sections.flatMap((section) => Object.keys(section[property] ?? {})));
}

function distinct(values: readonly string[]): string[] {
  return [...new Set(values)].sort();
}
