import { remembered } from '../../base/lazy.js';
import { languageForTag } from '../../lang/catalog.js';
import type { SectionDocument } from './sections.js';

/** The pages that a visitor in one language searches. */
export interface SiteLanguage {
  /** In lower case. The first names its folder. */
  tags: string[];
  sections: SectionDocument[];
}

/**
 * A site's sections by language, or nothing if it has only one. Tags that differ only by region, such as `de` and
 * `de-AT`, are one language, unless they are versions of the same pages. Pages that name none go with the most.
 */
export function languagesOf(sections: readonly SectionDocument[]): SiteLanguage[] {
  const pagesByTag = new Map<string, Set<string>>();
  for (const { lang, page } of sections) if (lang) remembered(pagesByTag, lang, () => new Set()).add(page);
  const related = new Map<string, string[]>();
  for (const tag of [...pagesByTag.keys()].sort()) {
    const language = writtenLanguageOf(tag);
    if (language) remembered(related, language, (): string[] => []).push(tag);
  }
  const pagesOf = (tags: string[]) => tags.flatMap((tag) => [...(pagesByTag.get(tag) ?? [])].map(withoutTag(tag)));
  const groups = [...related.values()]
    .flatMap((tags) => (hasRepeats(pagesOf(tags)) && tags.length > 1 ? tags.map((tag) => [tag]) : [tags]))
    .sort((a, b) => pagesOf(b).length - pagesOf(a).length);
  if (groups.length < 2) return [];

  const languages = groups.map((tags): SiteLanguage => ({ tags: tags.map((tag) => tag.toLowerCase()), sections: [] }));
  const byTag = new Map(groups.flatMap((tags, i) => tags.map((tag) => [tag, languages[i]])));
  for (const section of sections) (byTag.get(section.lang ?? '') ?? languages[0]).sections.push(section);
  return languages;
}

/** The same for tags with one language, script and analyzer; `undefined` for what is no tag, or names no language. */
function writtenLanguageOf(tag: string): string | undefined {
  if (!/^(?!und\b)[a-z]{2,3}\b/.test(tag)) return undefined;
  try {
    const { language, script } = new Intl.Locale(tag).maximize();
    return `${language} ${script} ${languageForTag(tag)?.name}`;
  } catch {
    return undefined;
  }
}

/** Takes out of an address the folder that is named after `tag`, its language or its region. */
function withoutTag(tag: string): (page: string) => string {
  const names = [tag, ...tag.split('-')].map((name) => name.toLowerCase());
  return (page) =>
    page
      .split('/')
      .filter((folder) => !names.includes(folder.toLowerCase().replaceAll('_', '-')))
      .join('/');
}

function hasRepeats(values: readonly string[]): boolean {
  return new Set(values).size < values.length;
}
