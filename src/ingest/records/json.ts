import { quote } from '../../base/errors.js';
import { resolveLimits } from '../../base/limits.js';
import { isRecord } from '../../schema/field-spec.js';
import { countLineEnds, InputError, tooLong } from '../input-error.js';
import type { ReadOptions, ShapeOptions } from '../options.js';
import { type Origin, placeOf, type RawRecord, type Records, rejectRecord } from '../raw-record.js';
import { peek } from '../streams.js';
import { makePlain } from './extended-json.js';
import { recordsWithin } from './json-layout.js';
import { isRemark, LineSplitter, type Piece, ValueSplitter } from './json-splitters.js';
import { parseJson } from './parse-json.js';

/** Reads JSON Lines, an array, or objects one after another: whichever the text turns out to be. */
export async function* readJson(text: AsyncIterable<string>, file: string, options: ReadOptions): Records {
  const { head, whole } = await peek(text, 64 * 1024);
  const splitter = hasValuePerLine(head.join('')) ? new LineSplitter() : new ValueSplitter(file);
  const { documentBytes } = resolveLimits(options.limits);
  const records = new JsonRecords(file, options);
  // The first record is held back until it is known not to be the only one.
  let held: RawRecord[] = [];
  let count = 0;
  for await (const chunk of whole) {
    const values = records.parse(splitter.push(chunk));
    if (splitter.pending.text.length > documentBytes) {
      const problem = `${tooLong('This value', documentBytes)} If it wraps a list of records, an array or JSON Lines of them can be of any size.`;
      throw new InputError('BAD_INPUT', { file, line: splitter.pending.line }, problem);
    }
    count += values.length;
    held = held.concat(values);
    if (count > 1) yield records.ofMany(held.splice(0));
  }
  const last = records.parse(splitter.end());
  held = held.concat(last);
  const isListed = splitter.hadArray || /\.(?:jsonl|ndjson)(?:\.gz)?$/i.test(file);
  yield count + last.length === 1 ? records.ofOne(held[0], isListed) : records.ofMany(held);
}

/** Makes records of one file's values. */
class JsonRecords {
  private readonly origin: Origin;
  private readonly maxDepth: number;
  private readonly knownFields: string[];
  private mayBeExtended = false;

  constructor(
    file: string,
    private readonly options: ReadOptions,
  ) {
    this.origin = { file };
    this.maxDepth = resolveLimits(options.limits).documentDepth;
    this.knownFields = [...Object.keys({ ...options.schema, ...options.fields }), options.id ?? 'id'];
  }

  parse(pieces: readonly Piece[]): RawRecord[] {
    this.mayBeExtended ||= pieces.some(({ text }) => text.includes('"$'));
    return pieces.flatMap((piece) => parseRecord(piece, this.origin, this.options) ?? []);
  }

  /** Of several values, each is a record, unless the options say where in them the records are. */
  ofMany(values: RawRecord[]): RawRecord[] {
    if (this.options.records === undefined) return this.prepared(values);
    return values.flatMap((value) => this.ofOne(value, true));
  }

  ofOne(whole: RawRecord, isListed: boolean): RawRecord[] {
    const items = recordsWithin(whole, this.options, isListed);
    if (!items) return this.prepared([whole]);
    const records = this.prepared(items.map((item) => ({ ...item, origin: this.origin, size: 0 })));
    return records.map((record) => ({ ...record, size: JSON.stringify(record.value).length }));
  }

  /** Much that follows recurses, so nothing gets past here that is nested without bound. */
  private prepared(records: RawRecord[]): RawRecord[] {
    const { maxDepth, options } = this;
    return records.filter((record) => {
      const isTooDeep = isDeeperThan(maxDepth, record.value);
      if (isTooDeep) rejectRecord(options, placeOf(record), `This record is nested more than ${maxDepth} deep.`);
      else if (this.mayBeExtended) makePlain(record.value, this.knownFields);
      return !isTooDeep;
    });
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(depth - 1, child));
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
    value = parseJson(text);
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
