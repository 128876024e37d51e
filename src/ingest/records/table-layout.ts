import { looseName } from '../raw-record.js';
import { dateSpelling } from '../values/dates.js';
import { isMissing, numberSpelling } from '../values/numbers.js';
import type { Row } from './table-rows.js';

/** A header is looked for in this many rows. */
const PREAMBLE_ROWS = 30;
const TOTAL_LABEL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totale?|totaal|итого|合计|合計):?$/i;

const filledCells = ({ cells }: Row) => cells.filter((cell) => cell !== '');

export function isNumberOrDate(cell: string): boolean {
  return numberSpelling(cell) !== undefined || dateSpelling(cell) !== undefined;
}

/** Which of a table's first rows names its columns. Above it may stand titles, export details and group names. */
export function findHeader(rows: readonly Row[]): number {
  const later = rows.slice(rows.length >> 1);
  const median = (sizes: number[]) => sizes.sort((a, b) => a - b)[sizes.length >> 1];
  const [full, width] = [
    median(later.map((row) => filledCells(row).length)),
    median(later.map((row) => row.cells.length)),
  ];
  const isPreamble = (row: Row, i: number) => {
    const filled = filledCells(row);
    if (/^(?:```|sep=|# )/i.test(filled[0]) && filled.length <= Math.max(full - 1, 1)) return true;
    // pandas leaves the first column's name out.
    if (filled.length >= full || (row.cells[0] === '' && filled.length === width - 1)) return false;
    const isSetOff = rows.slice(i, i + 8).some((above, j) => rows[i + j + 1]?.line > above.line + 1);
    const isNote = filled[0].endsWith(':') || filled.some(isNumberOrDate);
    const isAboveNames =
      rows[i + 1] && filledCells(rows[i + 1]).length >= full && !rows[i + 1].cells.some(isNumberOrDate);
    return (
      filled.length === 1 ||
      isNote ||
      (2 * filled.length <= full + 1 && (isAboveNames || isSetOff)) ||
      (isSetOff && row.cells.length < width)
    );
  };
  return Math.max(
    rows.slice(0, PREAMBLE_ROWS).findIndex((row, i) => !isPreamble(row, i)),
    0,
  );
}

/** Whether a row only has words, and only above columns of numbers. */
export function isUnitsRow(row: Row, below: readonly Row[]): boolean {
  const isNumeric = (column: number) => {
    const cells = below.map(({ cells }) => cells[column] ?? '').filter((cell) => !isMissing(cell));
    return cells.length > 0 && cells.every((cell) => numberSpelling(cell) !== undefined);
  };
  const isUnit = (cell: string, column: number) => !/^\d/.test(cell) && isNumeric(column);
  return !row.cells.every(isMissing) && row.cells.every((cell, column) => isMissing(cell) || isUnit(cell, column));
}

/** Whether a last row is a label, sums and gaps. With no gap, it may as well be a firm called Total. */
export function isTotalsRow(row: Row): boolean {
  const [label, ...sums] = filledCells(row);
  return TOTAL_LABEL.test(label) && row.cells.includes('') && sums.every((cell) => numberSpelling(cell) !== undefined);
}

/** Field names for a header: that of a `known` field where one is spelled alike, and otherwise in `snake_case`. */
export function columnNames(header: readonly string[], known: readonly string[]): string[] {
  const taken = new Set(['__proto__']);
  return header.map((cell, column) => {
    const text = cell.normalize();
    const match = known.includes(text) ? text : known.find((name) => looseName(name) === looseName(text));
    const base = match ?? (text.toLowerCase().replace(/\s+/g, '_') || `column_${column + 1}`);
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
    taken.add(name);
    return name;
  });
}
