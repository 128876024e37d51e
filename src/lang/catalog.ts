/** A language that Quern ships. */
export interface CatalogEntry {
  /** Names its module: `quern-search/lang/<code>`. */
  readonly code: string;
  /** Names its analyzer. */
  readonly name: string;
  /** The BCP 47 tags of text that it suits. */
  readonly tags: readonly string[];
}

export const LANGUAGES: readonly CatalogEntry[] = [
  { code: 'ar', name: 'arabic', tags: ['ar'] },
  { code: 'cs', name: 'czech', tags: ['cs'] },
  { code: 'da', name: 'danish', tags: ['da'] },
  { code: 'de', name: 'german', tags: ['de'] },
  { code: 'el', name: 'greek', tags: ['el'] },
  { code: 'en', name: 'english', tags: ['en'] },
  { code: 'es', name: 'spanish', tags: ['es'] },
  { code: 'fi', name: 'finnish', tags: ['fi'] },
  { code: 'fr', name: 'french', tags: ['fr'] },
  { code: 'ga', name: 'irish', tags: ['ga'] },
  { code: 'he', name: 'hebrew', tags: ['he', 'iw'] },
  { code: 'hi', name: 'hindi', tags: ['hi'] },
  { code: 'hu', name: 'hungarian', tags: ['hu'] },
  { code: 'hy', name: 'armenian', tags: ['hy'] },
  { code: 'id', name: 'indonesian', tags: ['id'] },
  { code: 'it', name: 'italian', tags: ['it'] },
  { code: 'ja', name: 'japanese', tags: ['ja'] },
  { code: 'ko', name: 'korean', tags: ['ko'] },
  { code: 'lt', name: 'lithuanian', tags: ['lt'] },
  { code: 'ne', name: 'nepali', tags: ['ne'] },
  { code: 'nl', name: 'dutch', tags: ['nl'] },
  { code: 'no', name: 'norwegian', tags: ['no', 'nb', 'nn'] },
  { code: 'pl', name: 'polish', tags: ['pl'] },
  { code: 'pt', name: 'portuguese', tags: ['pt'] },
  { code: 'pt-br', name: 'brazilian', tags: ['pt-BR'] },
  { code: 'ro', name: 'romanian', tags: ['ro'] },
  { code: 'ru', name: 'russian', tags: ['ru'] },
  { code: 'sr', name: 'serbian', tags: ['sr'] },
  { code: 'sv', name: 'swedish', tags: ['sv'] },
  { code: 'ta', name: 'tamil', tags: ['ta'] },
  { code: 'tr', name: 'turkish', tags: ['tr'] },
  { code: 'uk', name: 'ukrainian', tags: ['uk'] },
  { code: 'zh', name: 'chinese', tags: ['zh', 'cmn', 'yue'] },
];

/** The language for a tag such as a page's `lang`: `pt-BR` is Brazilian, and `pt-PT` falls back to Portuguese. */
export function languageForTag(tag: string): CatalogEntry | undefined {
  for (const subtags = tag.trim().toLowerCase().split(/[-_]/); subtags.length > 0; subtags.pop()) {
    const wanted = subtags.join('-');
    const entry = LANGUAGES.find(({ tags }) => tags.some((known) => known.toLowerCase() === wanted));
    if (entry) return entry;
  }
  return undefined;
}
