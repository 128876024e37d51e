import { MAX_TIME } from '../../schema/dates.js';
import { isRecord } from '../../schema/field-spec.js';

/** What MongoDB's `{ "$oid": "…" }`, `{ "$date": … }` and the like stand for. Any other value is given back. */
export function plainValueOf(value: unknown): unknown {
  const entries = isRecord(value) ? Object.entries(value) : [];
  if (entries.length !== 1) return value;
  const [[type, inner]] = entries;
  if (type === '$date') {
    const date = plainValueOf(inner);
    if (typeof date === 'number' && Math.abs(date) <= MAX_TIME) return new Date(date).toISOString();
    return typeof date === 'string' ? date : value;
  }
  if (typeof inner !== 'string') return value;
  if (type === '$oid' || type === '$uuid') return inner;
  if (!/^\$number(?:Int|Long|Double|Decimal)$/.test(type)) return value;
  if (!Number.isFinite(Number(inner))) return null;
  return /^-?\d+$/.test(inner) && !Number.isSafeInteger(Number(inner)) ? inner : Number(inner);
}

/** Makes a record's values plain, but for those that one of the `fields` reaches into, as `created.$date` does. */
export function makePlain(record: Record<string, unknown>, fields: readonly string[]): void {
  const kept = new Set(fields.filter((name) => name.includes('.$')).map((name) => name.split('.$')[0]));
  const convert = (value: unknown, name: string): unknown => {
    if (typeof value !== 'object' || kept.has(name)) return value;
    if (Array.isArray(value)) return value.map((item) => convert(item, name));
    const plain = plainValueOf(value);
    if (isRecord(plain)) convertAll(plain, `${name}.`);
    return plain;
  };
  const convertAll = (object: Record<string, unknown>, prefix: string) => {
    for (const key of Object.keys(object)) object[key] = convert(object[key], prefix + key);
  };
  convertAll(record, '');
}
