/**
 * Makes any text literal under lenient and Lucene syntax. Spaces are escaped too, so the result is one clause:
 * `` `tag:${escapeQuery('New York')}` `` looks for both words in `tag`.
 */
export function escapeQuery(text: string): string {
  return text.replace(/[-+!():^[\]"“”„‟«»＂{}~*?/\\|&<>=\s]|^(?:AND|OR|NOT)$/g, '\\$&') || '""';
}
