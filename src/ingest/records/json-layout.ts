import { quote } from '../../base/errors.js';
import { isRecord } from '../../schema/field-spec.js';
import { NATURAL_KEYS } from '../ids/record-ids.js';
import { at, InputError } from '../input-error.js';
import type { ReadOptions } from '../options.js';
import { looseName, placeOf, type RawRecord } from '../raw-record.js';
import { type Item, itemsOf, listedItems } from './json-collections.js';

type JsonObject = Record<string, unknown>;

interface Collection {
  readonly path: readonly string[];
  readonly items: Item[];
  /** The objects that lead to it, the outermost first. */
  readonly holders: readonly JsonObject[];
}

const MAX_WRAPPERS = 64;
/** An object with one of these describes something itself. Names are matched in their loose form. */
const RECORD_NAME = /^(?:id|objectid|uuid|slug|title|name|body|text|content|description|summary)$/;
/** What responses and exports say about themselves, beside their records. */
const ENVELOPE_NAME =
  /^(?:[$@].*|total.*|(?:item|result|record|row)?s?count|numfound|nbhits|.*pages?(?:size|info|token|number)?|.*cursor|(?:next|prev|generated|export).*|has(?:more|next)|last(?:updated|modified)|.*version|.*meta(?:data)?|info|paging|pagination|links|limit|offset|skip|ok|success|status(?:code|text)?|errors?|warnings|kind|etag|took|timedout|shards|maxscore|timestamp|requestid|schema|extensions|facets|aggregations|included|response(?:header|code|time)|copyright|licen[cs]e)$/;
/** Lists that come with the records, and are not they. */
const SIDE_LIST = /^(?:meta|metadata|links|errors|warnings|schema|extensions|facets|aggregations|included)$/;
/** Under one of these, a list is the point of its file whatever stands beside it. */
const RESULTS_NAME = /^(?:data|results?|records|rows|hits|docs|documents|response|payload)$/;

/**
 * The records that a JSON value holds, or `undefined` if it is a record itself. One that `isListed`, in an array or in
 * JSON Lines, can wrap a list, and is never taken for columns or for records by their keys.
 */
export function recordsWithin(whole: RawRecord, options: ReadOptions, isListed: boolean): Item[] | undefined {
  const { value } = whole;
  if (options.records === '.') return undefined;
  if (options.records !== undefined) return recordsAt(whole, options.records);
  if (value.type === 'FeatureCollection' && Array.isArray(value.features)) return recordsAt(whole, 'features');

  const notify = (message: string) => options.onNotice?.(at(whole.origin, message));
  const isIdentified = (object: JsonObject) => Object.hasOwn(object, options.id?.split('.')[0] ?? 'id');
  const found = collectionsIn(value, [], [], isListed ? listedItems : itemsOf);
  const main = found.filter(({ path }) => !path.some((name) => SIDE_LIST.test(looseName(name))));
  const candidates = main.length > 0 ? main : found;
  const [first] = candidates;
  if (!first || isIdentified(value)) return undefined;
  const hasNamedIds = options.id !== undefined && first.items.every((item) => isIdentified(item.value));
  if (candidates.length === 1 && (hasNamedIds || isOnlyWrapped(first))) {
    notify(takenFrom(first));
    return first.items;
  }
  if (NATURAL_KEYS.some((name) => Object.hasOwn(value, name))) return undefined;
  const lists = candidates.slice(0, 5).map(({ path, items }) => `--records ${quote(path.join('.'))} (${items.length})`);
  notify(`This is read as one document. To index the records of a list in it instead, give ${lists.join(' or ')}.`);
  return undefined;
}

function recordsAt(whole: RawRecord, path: string): Item[] {
  const found = collectionsIn(whole.value, [], [], itemsOf);
  const named = found.find((collection) => collection.path.join('.') === path);
  if (named) return named.items;
  // A path may lead through lists, or to an object whose records are too unlike to have been noticed.
  const reach = (holders: unknown[], name: string) => holders.flat().map((holder) => propertyOf(holder, name));
  const reached = path
    .split('.')
    .reduce(reach, [whole.value])
    .filter((value) => value !== undefined);
  const values = reached.flat();
  const [only] = reached;
  const isKeyed = reached.length === 1 && isRecord(only) && Object.values(only).every(isRecord);
  if (isKeyed) return Object.entries(only).map(([key, value]) => ({ key, value: value as JsonObject }));
  if (reached.length > 0 && values.every(isRecord)) return values.map((value) => ({ value }));
  const others = found.slice(0, 5).map((collection) => quote(collection.path.join('.')));
  const problem = `There is no list of records at ${quote(path)}. Check --records${others.length > 0 ? `: there are records at ${others.join(', ')}` : ''}.`;
  throw new InputError('BAD_INPUT', placeOf(whole), problem);
}

function propertyOf(holder: unknown, name: string): unknown {
  return isRecord(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

/** The outermost collections of records in a value. */
function collectionsIn(value: unknown, path: string[], holders: JsonObject[], read: typeof itemsOf): Collection[] {
  const items = read(value);
  if (items) return [{ path, items, holders }];
  if (!isRecord(value) || path.length >= MAX_WRAPPERS) return [];
  return Object.entries(value).flatMap(([name, child]) =>
    typeof child === 'object' ? collectionsIn(child, [...path, name], [...holders, value], read) : [],
  );
}

/** Whether nothing that stands around a collection is content, which taking only its records would lose. */
function isOnlyWrapped({ path, holders }: Collection): boolean {
  return holders.every((holder, level) => {
    const beside = Object.keys(holder).filter((name) => name !== path[level] && !isEmpty(holder[name]));
    const names = beside.map(looseName);
    if (names.some((name) => RECORD_NAME.test(name))) return false;
    return RESULTS_NAME.test(looseName(path[level])) || names.every((name) => ENVELOPE_NAME.test(name));
  });
}

function isEmpty(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
}

function takenFrom({ path, holders }: Collection): string {
  const beside = holders.flatMap((holder, level) => Object.keys(holder).filter((name) => name !== path[level]));
  const source = path.length > 0 ? `the list ${quote(path.join('.'))}` : 'the one object of this file';
  const leftOut =
    beside.length > 0 ? `, and what stands beside it is left out (${beside.slice(0, 8).map(quote).join(', ')})` : '';
  return `The records are taken from ${source}${leftOut}. If it is all one record, give --records ".".`;
}
