import { at, InputError } from '../input-error.js';
import type { ShapeOptions, TableOptions } from '../options.js';
import { type Origin, type RawRecord, type Records, rejectRecord } from '../raw-record.js';
import { peek, wholeLinesOf } from '../streams.js';
import { detectDialect } from './table-dialect.js';
import { columnNames, findHeader, isNumberOrDate, isTotalsRow, isUnitsRow } from './table-layout.js';
import { type Row, RowReader } from './table-rows.js';

const LAYOUT_ROWS = 100;
const TEXT_FORMULA = /^="((?:[^"]|""){0,255})"$/;
/** Text with none of these is already composed. */
const MAY_BE_DECOMPOSED = /[^\0-\u02ff]/;

/** Reads CSV or TSV. `likely` is the delimiter that the file's name suggests. */
export async function* readTable(
  text: AsyncIterable<string>,
  file: string,
  likely: string,
  options: ShapeOptions & TableOptions,
): Records {
  const start = await peek(text, 64 * 1024);
  const dialect = detectDialect(wholeLinesOf(start), likely, options);
  const rows = new RowReader(file, dialect, options).read(start.whole);
  yield* recordsOfRows(rows, { file, delimiter: dialect.delimiter, textColumns: new Set() }, options);
}

/** Finds the header among a table's first rows, and makes a record of each row below it. */
export async function* recordsOfRows(
  rows: AsyncIterable<Row[]>,
  origin: Origin,
  options: ShapeOptions & TableOptions,
): Records {
  const { head, whole } = await peek(rows, LAYOUT_ROWS + (options.headerLine ?? 0));
  const first = head.flat();
  if (first.length === 0) return;
  const table = new Table(origin, first, options);
  // The last row is held back, as it may be one of totals.
  let last: Row[] = [];
  for await (const batch of whole) {
    const ready = last.concat(batch.filter((row) => table.isData(row)));
    last = ready.splice(-1);
    yield table.records(ready);
  }
  if (last.length > 0 && isTotalsRow(last[0])) table.notice(last[0], 'This row of totals is left out.');
  else yield table.records(last);
}

/** A table's columns, and where its data starts. */
class Table {
  private readonly header: readonly string[];
  private readonly names: string[];
  /** How many cells a row needs. Unnamed columns at the end may be left off. */
  private readonly width: number;
  private lastHeaderLine = 0;

  constructor(
    private readonly origin: Origin,
    firstRows: readonly Row[],
    private readonly options: ShapeOptions & TableOptions,
  ) {
    this.header = options.columns ?? this.readHeader(firstRows);
    const { schema, fields, id = 'id', split = [] } = options;
    this.names = columnNames(this.header, [...Object.keys({ ...schema, ...fields }), id, ...split]);
    this.width = this.header.findLastIndex((name) => name !== '') + 1;
  }

  /** Files that were joined end to end repeat their header, and a table copied from a page has a code fence. */
  isData({ cells, line }: Row): boolean {
    if (line <= this.lastHeaderLine || (cells.length === 1 && cells[0] === '```')) return false;
    return this.width === 1 || !this.header.every((name, column) => name === cells[column]);
  }

  records(rows: readonly Row[]): RawRecord[] {
    const { origin, names, options } = this;
    const records: RawRecord[] = [];
    for (const { cells, line } of rows) {
      const problem = this.misfit(cells);
      if (problem) {
        rejectRecord(options, { file: origin.file, line }, problem);
        continue;
      }
      const value: Record<string, string> = {};
      let size = 0;
      cells.forEach((written, column) => {
        const cell = written[0] === '=' ? this.formulaText(written, names[column]) : written;
        if (cell === '') return;
        value[names[column]] = MAY_BE_DECOMPOSED.test(cell) ? cell.normalize() : cell;
        size += cell.length + names[column].length;
      });
      records.push({ origin, line, value, size });
    }
    return records;
  }

  notice({ line }: Row, message: string): void {
    this.options.onNotice?.(at({ file: this.origin.file, line }, message));
  }

  /** Exports write `="0123"` to stop a spreadsheet from making a number of it. */
  private formulaText(cell: string, name: string): string {
    const text = TEXT_FORMULA.exec(cell)?.[1];
    if (text === undefined) return cell;
    this.origin.textColumns?.add(name);
    return text.replaceAll('""', '"').trim();
  }

  private misfit(cells: readonly string[]): string | undefined {
    const isShort = cells.length < this.width && !this.options.ragged;
    if (!isShort && cells.findLastIndex((cell) => cell !== '') < this.names.length) return undefined;
    const advice = isShort
      ? 'If rows leave off their empty cells, give --ragged.'
      : 'Quote a cell that holds the delimiter, or give --delimiter or --header-line.';
    return `This row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, and the header has ${this.width}. ${advice}`;
  }

  private readHeader(rows: readonly Row[]): string[] {
    const { headerLine } = this.options;
    const index = headerLine
      ? rows.findIndex(({ line }) => line === headerLine)
      : findHeader(rows.slice(0, LAYOUT_ROWS));
    if (index < 0)
      throw new InputError(
        'BAD_INPUT',
        { file: this.origin.file, line: headerLine },
        'No row starts here, so it cannot be the header. Check --header-line.',
      );
    const [header, next, ...below] = rows.slice(index, index + LAYOUT_ROWS);
    this.lastHeaderLine = header.line;
    if (!headerLine && index > 0) {
      this.notice(
        header,
        'This row is taken as the header, and those above it are left out. If that is wrong, give --header-line.',
      );
    } else if (!headerLine && header.cells.some(isNumberOrDate)) {
      this.notice(
        header,
        'This row is taken as the header, but looks like data. If it is, name the columns with --columns.',
      );
    }
    if (next && isUnitsRow(next, below)) {
      this.notice(next, 'This row of units is left out.');
      this.lastHeaderLine = next.line;
    }
    return header.cells;
  }
}
