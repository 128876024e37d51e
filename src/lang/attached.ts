/**
 * For languages that write articles and prepositions as a word's first letters, which may as well be its own. Gives a
 * language's `readings`: the word without each run of letters that `prefix` accepts. `surePrefix` is tested on the
 * word with a space after that run.
 *
 * A document is indexed under all of them. A query gives up letters only where they are surely a prefix, or where much
 * is left, since two short words often differ by their first letter alone.
 */
export function withoutPrefixes(prefix: RegExp, surePrefix: RegExp): (word: string, forQuery: boolean) => string[] {
  return (word, forQuery) =>
    [1, 2, 3, 4].flatMap((length) => {
      const [front, rest] = [word.slice(0, length), word.slice(length)];
      const shortest = surePrefix.test(`${front} ${rest}`) ? 2 : forQuery ? 4 : 3;
      return prefix.test(front) && rest.length >= shortest ? [rest] : [];
    });
}

/** Gives a language's `spellings`. Stems do not help an unfinished word, so it is also tried after each of `prefixes`. */
export function afterPrefixes(prefixes: readonly string[]): (word: string, isUnfinished: boolean) => string[] {
  const isOfScript = (word: string) => word.charCodeAt(0) >> 8 === prefixes[0].charCodeAt(0) >> 8;
  return (word, isUnfinished) =>
    isUnfinished && word.length > 1 && isOfScript(word) ? prefixes.map((prefix) => prefix + word) : [];
}
