/** English endings, in the singular and the plural. Most languages of western Europe share the first two. */
const ENDINGS = [
  ['', 's'],
  ['', 'es'],
  ['y', 'ies'],
  ['f', 'ves'],
  ['fe', 'ves'],
  ['man', 'men'],
  ['child', 'children'],
  ['foot', 'feet'],
  ['tooth', 'teeth'],
  ['mouse', 'mice'],
  ['person', 'people'],
  ['is', 'es'],
  ['ex', 'ices'],
  ['ix', 'ices'],
];

const LEAST_LENGTH = 3;

/** What a word would be in the plural if it is singular, and the other way round. Most of these are no words. */
export function otherNumbers(word: string): string[] {
  const others = ENDINGS.flatMap(([one, many]) => [replaced(word, one, many), replaced(word, many, one)]);
  return word.length < LEAST_LENGTH ? [] : [...new Set(others)].filter((other) => other.length >= LEAST_LENGTH);
}

function replaced(word: string, ending: string, by: string): string {
  return word.endsWith(ending) ? word.slice(0, word.length - ending.length) + by : '';
}
