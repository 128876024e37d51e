import hongKong from 'opencc-js/dict/HKVariants';
import simplified from 'opencc-js/dict/TSCharacters';
import taiwan from 'opencc-js/dict/TWVariants';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { inOtherScripts } from './scripts.js';

let groups: Map<string, string[]> | undefined;

/** By character, all its forms. Several traditional ones may share a simplified one: 發 and 髮 are both 发. */
function groupsOfForms(): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const pair of [simplified, taiwan, hongKong].join('|').split('|')) {
    const group = [...new Set(pair.split(' ').flatMap((form) => found.get(form) ?? [form]))];
    for (const form of group) found.set(form, group);
  }
  return found;
}

function otherForms(character: string): string[] {
  groups ??= groupsOfForms();
  return groups.get(character)?.filter((form) => form !== character) ?? [];
}

/** Indexed as characters and bigrams, as in `standard`. Simplified and traditional characters find each other. */
export default { name: 'chinese', ...SECOND_VERSION, equivalents: inOtherScripts(otherForms) } satisfies Language;
