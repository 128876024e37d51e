import { CsvError, Parser } from 'csv-parse';
import { resolveLimits } from '../../base/limits.js';
import { at, countLineEnds, InputError, tooLong } from '../input-error.js';
import type { ShapeOptions, TableOptions } from '../options.js';
import { peek, wholeLinesOf } from '../streams.js';
import { type Dialect, mayBeSeveralRows, parserOptions, roleOfQuotes } from './table-dialect.js';

export interface Row {
  /** Trimmed. */
  readonly cells: string[];
  readonly line: number;
}

/** How much of what follows the first quote of a TSV file is looked at, to tell what quotes are for. */
const QUOTING_SAMPLE = 1024 * 1024;
const NO_QUOTING = 'If quotes are text like any other in this file, give --quoting none.';

/** Cuts one file's text into the rows that are not blank. */
export class RowReader {
  /** Where the next row starts. */
  private line = 1;
  /** The most lines that a doubtful row has been told to have. */
  private longestDoubt = 0;
  private readonly maxBytes: number;

  constructor(
    private readonly file: string,
    private readonly dialect: Dialect,
    private readonly options: ShapeOptions & TableOptions,
  ) {
    this.maxBytes = resolveLimits(options.limits).documentBytes;
  }

  /** TSV may or may not quote its cells, and shows which only where a cell first starts with a quote. */
  async *read(text: AsyncIterable<string>): AsyncGenerator<Row[]> {
    if (this.options.quoting || this.dialect.delimiter !== '\t') return yield* this.parse(text, this.dialect.quoted);
    const chunks = text[Symbol.asyncIterator]();
    let held = '';
    const { maxBytes } = this;
    async function* beforeFirstQuote() {
      let last = '\n';
      for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
        const chunk = next.value;
        const quote = (last + chunk).search(/[\t\n]"/);
        const end = chunk.lastIndexOf('\n', quote < 0 ? chunk.length : quote) + 1;
        if (end > 0) yield held + chunk.slice(0, end);
        held = (end > 0 ? '' : held) + chunk.slice(end);
        if (quote >= 0) return;
        // The parser refuses it.
        if (held.length > maxBytes) break;
        last = chunk.at(-1) ?? last;
      }
      yield held;
      held = '';
    }
    async function* rest() {
      yield held;
      yield* { [Symbol.asyncIterator]: () => chunks };
    }
    try {
      yield* this.parse(beforeFirstQuote(), false);
      if (held === '') return;
      const sample = await peek(rest(), QUOTING_SAMPLE);
      yield* this.parse(sample.whole, this.areCellsQuoted(wholeLinesOf(sample)));
    } finally {
      await chunks.return?.();
    }
  }

  private areCellsQuoted(sample: string): boolean {
    const role = roleOfQuotes(sample, this.dialect);
    if (role === 'text') {
      this.notice(
        'Quotes are read as text, since not all of them enclose a cell. If they should, give --quoting standard.',
      );
    } else if (role === 'needless' && this.line > 2) {
      // A program that quotes without need does so from the first row.
      this.notice(`Quotes around a cell are taken off. ${NO_QUOTING}`);
    }
    return role !== 'text';
  }

  private async *parse(text: AsyncIterable<string>, quoted: boolean): AsyncGenerator<Row[]> {
    const parsed: { record: string[]; raw: string }[] = [];
    const parser = new Parser({
      ...parserOptions({ ...this.dialect, quoted }),
      raw: true,
      max_record_size: this.maxBytes,
    });
    // Rows are taken as they are parsed, so that a failure comes after every row before it, and its line is known.
    parser.on('data', (row) => parsed.push(row)).on('error', () => {});
    const feed = async (chunk?: string) => {
      const error = await new Promise((settle) =>
        chunk === undefined ? parser.end(settle) : parser.write(chunk, settle),
      );
      const rows = parsed.splice(0).map(({ record, raw }) => this.rowOf(record, raw, quoted));
      if (error instanceof CsvError) throw this.failure(this.problemOf(error), error);
      return rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
    };
    for await (const chunk of text) yield await feed(chunk);
    yield await feed();
  }

  private rowOf(record: string[], raw: string, quoted: boolean): Row {
    let lines = 1;
    for (const cell of record) lines += countLineEnds(cell);
    if (lines > 1 && !this.options.quoting && mayBeSeveralRows(raw, this.dialect)) this.doubtRow(lines);
    const cells = record.map((cell) => (quoted && cell[0] === '"' ? unpadded(cell, raw) : cell).trim());
    const row = { cells, line: this.line };
    this.line += lines;
    return row;
  }

  /** In CSV, an address or a paragraph may well look like rows. A cell of TSV hardly ever has tabs in it. */
  private doubtRow(lines: number): void {
    const problem = `A quote in this row encloses ${lines} lines that look like rows of their own. ${NO_QUOTING}`;
    if (this.dialect.delimiter === '\t') throw this.failure(`${problem} If they are one row, give --quoting standard.`);
    if (lines > this.longestDoubt) this.notice(problem);
    this.longestDoubt = Math.max(this.longestDoubt, lines);
  }

  private problemOf({ code, quoting, message }: CsvError): string {
    const openQuote = `A quote in this row is never closed. Write a quote within a cell as "". ${NO_QUOTING}`;
    if (code !== 'CSV_MAX_RECORD_SIZE') return code === 'CSV_QUOTE_NOT_CLOSED' ? openQuote : message;
    return `${tooLong('This row', this.maxBytes)}${quoting ? ' If it should not be so long, a quote in it is left open.' : ''}`;
  }

  private notice(message: string): void {
    this.options.onNotice?.(at({ file: this.file, line: this.line }, message));
  }

  private failure(problem: string, cause?: Error): InputError {
    return new InputError('BAD_INPUT', { file: this.file, line: this.line }, problem, { cause });
  }
}

/** The parser leaves a cell its quotes if spaces follow the last, as they do where columns are lined up. */
function unpadded(cell: string, rawRow: string): string {
  const bare = cell.trimEnd();
  const isPadded = bare !== cell && bare.length > 1 && bare.endsWith('"');
  return isPadded && !rawRow.includes(`"${cell.replaceAll('"', '""')}"`) ? bare.slice(1, -1) : cell;
}
