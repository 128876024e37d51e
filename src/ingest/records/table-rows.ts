import { CsvError, type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { countLineEnds, InputError } from '../input-error.js';

export interface Dialect {
  readonly delimiter: string;
  /** Whether quotes enclose cells. In TSV from a database they are text like any other. */
  readonly quoted: boolean;
}

export interface Row {
  /** Trimmed. */
  readonly cells: string[];
  readonly line: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 200;

function parserOptions({ delimiter, quoted }: Dialect): Options {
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

/** The dialect that gives the start of a file the most rows of one width. `given` fixes the delimiter. */
export function detectDialect(head: string, given: string | undefined, likely: string): Dialect {
  const declared = given ?? /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const candidates = (declared ? [declared] : [likely, ...DELIMITERS]).map((delimiter) => {
    const dialect = { delimiter, quoted: true };
    return { dialect, ...evenness(head, dialect) };
  });
  const { dialect, rows } = candidates.reduce((best, other) => (other.score > best.score ? other : best));
  if (dialect.delimiter !== '\t') return dialect;
  const plain = { ...dialect, quoted: false };
  const unquoted = evenness(head, plain);
  return unquoted.share === 1 && unquoted.rows > rows ? plain : dialect;
}

function evenness(head: string, dialect: Dialect): { rows: number; share: number; score: number } {
  const rows: string[][] = parse(head, { ...parserOptions(dialect), skip_records_with_error: true, to: SAMPLE_ROWS });
  const widths = rows.filter((cells) => cells.length > 1 || cells[0].trim() !== '').map((cells) => cells.length);
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  const share = count / widths.length;
  // Decimal commas part every row of a semicolon file evenly, but not its header.
  const score = width > 1 ? share + (widths[0] === width ? 0.05 : 0) + Math.min(width, 40) / 1000 : 0;
  return { rows: count, share, score: score > 0 || widths[0] === 1 ? score : 0.001 };
}

/** The rows that are not blank. */
export async function* readRows(
  text: AsyncIterable<string>,
  file: string,
  dialect: Dialect,
  maxRowBytes: number,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let line = 1;
  const parser = new Parser({ ...parserOptions(dialect), max_record_size: maxRowBytes });
  // Rows are taken as they are parsed, so that a failure comes after every row before it, and its line is known.
  parser.on('data', (cells: string[]) => {
    const start = line++;
    for (let i = 0; i < cells.length; i++) {
      line += countLineEnds(cells[i]);
      cells[i] = cells[i].trim();
    }
    if (cells.some((cell) => cell !== '')) rows.push({ cells, line: start });
  });
  parser.on('error', () => {});
  const feed = async (chunk?: string) => {
    const error = await new Promise((settle) =>
      chunk === undefined ? parser.end(settle) : parser.write(chunk, settle),
    );
    if (!(error instanceof CsvError)) return;
    const isOpen = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE';
    const problem = isOpen ? 'A quote in this row is never closed. Write a quote within a cell as "".' : error.message;
    throw new InputError('BAD_INPUT', { file, line }, problem, { cause: error });
  };
  for await (const chunk of text) {
    await feed(chunk);
    yield rows.splice(0);
  }
  await feed();
  yield rows;
}
