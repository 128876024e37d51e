import type { Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import type { TableOptions } from '../options.js';

export interface Dialect {
  readonly delimiter: string;
  /** Whether quotes enclose cells. In TSV from a database they are text like any other. */
  readonly quoted: boolean;
  /** How many cells most rows have. */
  readonly width: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 200;

export function parserOptions({ delimiter, quoted }: Omit<Dialect, 'width'>): Options {
  return {
    delimiter,
    quote: quoted ? '"' : false,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    // So that a quote after ", " still opens a cell.
    ltrim: delimiter.trim() !== '',
  };
}

/** The dialect that gives the start of a file the most rows of one width. */
export function detectDialect(head: string, likely: string, options: TableOptions): Dialect {
  const declared = options.delimiter ?? /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const candidates = (declared ? [declared] : [likely, ...DELIMITERS]).flatMap((delimiter) => {
    const ways = options.quoting ? [options.quoting === 'standard'] : delimiter === '\t' ? [true, false] : [true];
    return ways.map((quoted) => ({ delimiter, quoted, ...evenness(head, { delimiter, quoted }) }));
  });
  return candidates.reduce((best, other) => (other.score > best.score ? other : best));
}

function evenness(head: string, dialect: Omit<Dialect, 'width'>): { width: number; score: number } {
  const rows: string[][] = parse(head, { ...parserOptions(dialect), skip_records_with_error: true, to: SAMPLE_ROWS });
  const widths = rows.filter((cells) => cells.length > 1 || cells[0].trim() !== '').map((cells) => cells.length);
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  // Decimal commas part every row of a semicolon file evenly, but not its header.
  const score = width > 1 ? count / widths.length + (widths[0] === width ? 0.05 : 0) + Math.min(width, 40) / 1000 : 0;
  return { width, score: score > 0 || widths[0] === 1 ? score : 0.001 };
}

/**
 * What the quotes in some whole lines do. They are `text` if every line is a full row as it stands, and would not be one
 * under the rules of CSV. They are `needless` if they enclose cells that could do without them.
 */
export function roleOfQuotes(text: string, dialect: Dialect): 'text' | 'enclosing' | 'needless' {
  const { lines, full } = countFullLines(text, dialect);
  if (full < lines) return 'enclosing';
  const strict = { ...parserOptions({ ...dialect, quoted: true }), relax_quotes: false, skip_records_with_error: true };
  const rows: string[][] = parse(text, strict);
  if (rows.filter((cells) => cells.length === dialect.width && cells.join('').trim() !== '').length < lines)
    return 'text';
  return rows.some((cells) => cells.some((cell) => /[",]/.test(cell))) ? 'enclosing' : 'needless';
}

/** Whether the lines of one row could as well be rows of their own, which a stray quote has run together. */
export function mayBeSeveralRows(text: string, dialect: Dialect): boolean {
  const { lines, full } = countFullLines(text, dialect);
  return dialect.width > 1 && full > 1 && full > 0.7 * lines;
}

function countFullLines(text: string, { delimiter, width }: Dialect): { lines: number; full: number } {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return { lines: lines.length, full: lines.filter((line) => line.split(delimiter).length === width).length };
}
