/** The textbook table. With `transpositions`, swapping two neighbours is one edit. */
export function editDistance(from: string, to: string, transpositions = true): number {
  const [a, b] = [[...from], [...to]];
  const table = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) table[0][j] = j;
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = transpositions && i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const diagonal = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        diagonal,
        isSwap ? table[i - 2][j - 2] + 1 : diagonal,
      );
    }
  }
  return table[a.length][b.length];
}

/** The distance that a fuzzy query sees: infinite unless the first `prefixLength` characters are the same. */
export function fuzzyDistance(value: string, term: string, { prefixLength = 0, transpositions = true }): number {
  const prefix = [...value].slice(0, prefixLength).join('');
  if (!term.startsWith(prefix)) return Infinity;
  return editDistance(value.slice(prefix.length), term.slice(prefix.length), transpositions);
}
