import { quote } from '../../base/errors.js';
import { resolveLimits } from '../../base/limits.js';
import { isRecord } from '../../schema/field-spec.js';
import { at, countLineEnds, InputError } from '../input-error.js';
import type { ShapeOptions } from '../options.js';
import { type Origin, type RawRecord, type Records, rejectRecord } from '../raw-record.js';
import { peek } from '../streams.js';
import { isRemark, LineSplitter, type Piece, ValueSplitter } from './json-splitters.js';

/** What `JSON.parse` would get wrong or refuse: integers of 64 bits, and the NaN that Python writes. */
const ODD_NUMBER = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;

/** Reads JSON Lines, an array, or objects one after another: whichever the text turns out to be. */
export async function* readJson(text: AsyncIterable<string>, file: string, options: ShapeOptions): Records {
  const { head, whole } = await peek(text, 64 * 1024);
  const isLines = hasValuePerLine(head.join(''));
  const splitter = isLines ? new LineSplitter() : new ValueSplitter(file);
  const { documentBytes } = resolveLimits(options.limits);
  const origin = { file };
  const parse = (pieces: Piece[]) => pieces.flatMap((piece) => parseRecord(piece, origin, options) ?? []);
  // The first record is held back until it is known not to be the only one.
  let held: RawRecord[] = [];
  let count = 0;
  for await (const chunk of whole) {
    const records = parse(splitter.push(chunk));
    if (splitter.pending.text.length > documentBytes) {
      const problem = `This record is longer than the limit of ${documentBytes} bytes. If it is a list of records, save it as an array or as JSON Lines.`;
      throw new InputError('BAD_INPUT', { file, line: splitter.pending.line }, problem);
    }
    count += records.length;
    held = held.concat(records);
    if (count > 1) yield held.splice(0);
  }
  const last = parse(splitter.end());
  const records = held.concat(last);
  yield count + last.length === 1 ? unwrapped(records[0], options) : records;
}

/** Whether a file is JSON Lines, even if its first record is bad: a bad line then spoils no other. */
function hasValuePerLine(head: string): boolean {
  const lines = head.split('\n').map((line) => line.trimEnd());
  const [first = '', second] = lines.filter((line) => !isRemark(line.trimStart()));
  const opener = first.trimStart()[0];
  if (opener !== '{') return opener !== '[';
  const areRunTogether = /\}\s*\{"/.test(first);
  if (areRunTogether || second === undefined) return !areRunTogether;
  const isClosed = /\},?$/.test(first) && !/^\s*["\]}]/.test(second);
  return isClosed || (!first.endsWith('[') && /^\{.*\}$/s.test(second));
}

function parseRecord({ text, line }: Piece, origin: Origin, options: ShapeOptions): RawRecord | undefined {
  let value: unknown;
  try {
    value = JSON.parse(ODD_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, mendNumber) : text);
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
    const problem = `This is not valid JSON: ${message.replace(/ in JSON at position.*| is not valid JSON$/, '')}.`;
    rejectRecord(options, { file: origin.file, line: line + countLineEnds(text, position) }, problem);
    return undefined;
  }
  if (isRecord(value)) return { origin, line, value, size: text.length };
  rejectRecord(options, { file: origin.file, line }, `A record must be a JSON object, not ${quote(value)}.`);
  return undefined;
}

function mendNumber(token: string): string {
  if (/^-?[NI]/.test(token)) return 'null';
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** A lone object such as `{ "total": 2, "items": [{…}, {…}] }` stands for its list. */
function unwrapped(record: RawRecord, options: ShapeOptions): RawRecord[] {
  const { origin, value } = record;
  const lists = Object.entries(value).filter(
    ([, list]) => Array.isArray(list) && list.length > 0 && list.every(isRecord),
  );
  if (lists.length !== 1 || Object.hasOwn(value, options.id ?? 'id')) return [record];
  const [name, list] = lists[0] as [string, Record<string, unknown>[]];
  options.onNotice?.(at(origin, `The records are taken from the list ${quote(name)}.`));
  return list.map((item) => ({ origin, value: item, size: JSON.stringify(item).length }));
}
