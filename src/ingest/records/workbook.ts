import { quote } from '../../base/errors.js';
import { readWith } from '../documents/libraries.js';
import { at, InputError } from '../input-error.js';
import type { ReadOptions } from '../options.js';
import type { Records } from '../raw-record.js';
import { recordsOfRows } from './table.js';
import type { Row } from './table-rows.js';

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

const NOTE_LINES = 20;

/** Reads each sheet of an xlsx file as a table, or the one that `records` names. A row's number is its line. */
export async function* readWorkbook(bytes: Buffer, file: string, options: ReadOptions): Records {
  const all = await readWith('xlsx', file, ({ default: read }) => read(bytes));
  const sheets =
    options.records === undefined ? tablesAmong(all) : all.filter(({ sheet }) => sheet === options.records);
  if (options.records !== undefined && sheets.length === 0) {
    const problem = `There is no sheet ${quote(options.records)}. Check --records: the sheets are ${namesOf(all)}.`;
    throw new InputError('BAD_INPUT', { file }, problem);
  }
  if (options.records === undefined && all.filter(({ data }) => data.length > 0).length > 1) {
    const notice = `Of the sheets ${namesOf(all)}, these are read: ${namesOf(sheets)}. To pick one, give --records.`;
    options.onNotice?.(at({ file }, notice));
  }
  for (const { sheet, data } of sheets) {
    const origin = {
      file: all.length > 1 ? `${file}[${sheet}]` : file,
      delimiter: ',',
      textColumns: new Set<string>(),
      hasLocalIds: sheets.length > 1,
    };
    yield* recordsOfRows(rowsOf(data), origin, options);
  }
}

/** Beside a table, a sheet with a few lines in one column is a cover or a note. */
function tablesAmong(sheets: readonly Sheet[]): Sheet[] {
  const isNote = ({ data }: Sheet) =>
    data.length <= NOTE_LINES && data.every((row) => row.filter((cell) => cell !== null).length <= 1);
  return sheets.every(isNote) ? [...sheets] : sheets.filter((sheet) => !isNote(sheet));
}

function namesOf(sheets: readonly Sheet[]): string {
  return sheets.map(({ sheet }) => quote(sheet)).join(', ');
}

async function* rowsOf(data: Sheet['data']): AsyncGenerator<Row[]> {
  const rows = data.map((values, i) => ({ cells: values.map(cellText), line: i + 1 }));
  yield rows.filter(({ cells }) => cells.some((cell) => cell !== ''));
}

/** A cell as CSV would have it, so that one set of rules types both. */
function cellText(value: unknown): string {
  if (value instanceof Date) {
    // A spreadsheet's times have no zone, and are fractions of a day that miss the second by a little.
    const time = new Date(Math.round(value.getTime() / 1000) * 1000);
    return Number.isNaN(time.getTime()) ? '' : time.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
  }
  // A spreadsheet shows 15 digits, so that 0.1 + 0.2 is 0.3.
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(15)));
  return String(value ?? '')
    .replace(/\r\n?/g, '\n')
    .trim();
}
