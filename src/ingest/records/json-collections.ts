import { isRecord } from '../../schema/field-spec.js';
import type { RawRecord } from '../raw-record.js';

/** One record of a collection. */
export type Item = Pick<RawRecord, 'value' | 'key'>;

const isScalar = (value: unknown) => typeof value !== 'object' || value === null;

/** The records of a value that is a collection of them, in any of the layouts that programs write. */
export function itemsOf(value: unknown): Item[] | undefined {
  if (!isRecord(value)) return listedItems(value);
  return namedRows(value) ?? listedColumns(value) ?? keyedColumns(value) ?? keyedItems(value);
}

/** `[{…}, {…}]`. Firebase leaves a `null` where a record was. */
export function listedItems(list: unknown): Item[] | undefined {
  const present = Array.isArray(list) ? list.filter((item) => item !== null) : [];
  return present.length > 0 && present.every(isRecord) ? present.map((value) => ({ value })) : undefined;
}

/** `{ "k1": {…}, "k2": {…} }`, where most of the records share most of their properties with the others. */
function keyedItems(object: Record<string, unknown>): Item[] | undefined {
  const values = Object.values(object);
  if (values.length < 2 || !values.every(isRecord)) return undefined;
  const uses = new Map<string, number>();
  for (const value of values) for (const name of Object.keys(value)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const isAlike = (value: object) => {
    const names = Object.keys(value);
    return names.length > 0 && 2 * names.filter((name) => uses.get(name) !== 1).length >= names.length;
  };
  if (2 * values.filter(isAlike).length <= values.length) return undefined;
  return Object.keys(object).map((key, i) => ({ key, value: values[i] }));
}

/** `{ "columns": ["name"], "data": [["Oak"], ["Ash"]] }`. */
function namedRows({ columns, index, data, rows = data, values = rows }: Record<string, unknown>): Item[] | undefined {
  if (!Array.isArray(columns) || !Array.isArray(values) || values.length === 0) return undefined;
  const names = columns.map((column) => (isRecord(column) ? column.name : column));
  if (!names.every(isScalar) || !values.every((row) => Array.isArray(row) && row.length === names.length))
    return undefined;
  const keys = Array.isArray(index) && index.length === values.length && index.every(isScalar) ? index.map(String) : [];
  return rowsOf(names.map(String), values.length, (row, column) => values[row][column], keys);
}

/** `{ "name": ["Oak", "Ash"], "height": [30, 25] }`. */
function listedColumns(object: Record<string, unknown>): Item[] | undefined {
  const columns = Object.values(object);
  if (columns.length < 2 || !columns.every(Array.isArray)) return undefined;
  const { length } = columns[0];
  if (length < 2 || columns.some((column) => column.length !== length)) return undefined;
  // Lists of records that happen to be as long as each other are no columns.
  if (!columns.some((column) => column.every(isScalar))) return undefined;
  return rowsOf(Object.keys(object), length, (row, column) => columns[column][row], []);
}

/**
 * `{ "name": { "0": "Oak", "1": "Ash" }, "height": { "0": 30, "1": 25 } }`, as pandas writes by default. Records by their
 * keys look the same, but for this: the inner keys are numbers, or else each object has values of one type of its own.
 */
function keyedColumns(object: Record<string, unknown>): Item[] | undefined {
  const columns = Object.values(object);
  if (columns.length === 0 || !columns.every(isRecord)) return undefined;
  const keys = Object.keys(columns[0]);
  const hasKeys = (column: object) =>
    Object.keys(column).length === keys.length && keys.every((key) => Object.hasOwn(column, key));
  if (keys.length === 0 || !columns.every(hasKeys) || !columns.some((column) => Object.values(column).every(isScalar)))
    return undefined;
  const types = columns.map((column) => [
    ...new Set(Object.values(column).flatMap((v) => (v === null ? [] : typeof v))),
  ]);
  const areTyped = keys.length > 1 && types.every(({ length }) => length <= 1) && new Set(types.flat()).size > 1;
  if (!areTyped && !keys.every((key) => /^\d+$/.test(key))) return undefined;
  return rowsOf(Object.keys(object), keys.length, (row, column) => columns[column][keys[row]], keys);
}

/** Keys that only count the rows identify nothing. */
function rowsOf(
  names: string[],
  count: number,
  cell: (row: number, column: number) => unknown,
  keys: string[],
): Item[] {
  const arePositions = keys.every((key, row) => key === String(row));
  return Array.from({ length: count }, (_, row) => ({
    value: Object.fromEntries(names.map((name, column) => [name, cell(row, column)])),
    key: arePositions ? undefined : keys[row],
  }));
}
