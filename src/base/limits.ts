import { ArgumentError, type DocumentPlace, LimitError, quote } from './errors.js';

/** Bounds on input. Each can be raised with the `limits` option of `openIndex`. */
export interface Limits {
  /** Bytes of one document, as UTF-8 JSON. */
  documentBytes: number;
  /** Levels of objects and arrays in a document. */
  documentDepth: number;
  /** Indexed fields in one index. */
  fields: number;
  /** Characters in a keyword or an id. */
  keywordLength: number;
  /** Characters in a token. Longer tokens are skipped, not refused. */
  tokenLength: number;
  /** Characters of query text. */
  queryLength: number;
  /** Clauses in one query. */
  queryClauses: number;
  /** Levels of groups in one query. */
  queryDepth: number;
  /** States in the automaton of one wildcard or regexp. */
  automatonStates: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  documentBytes: 64 * 1024 * 1024,
  documentDepth: 64,
  fields: 4096,
  keywordLength: 16_383,
  tokenLength: 255,
  queryLength: 64 * 1024,
  queryClauses: 1024,
  queryDepth: 64,
  automatonStates: 10_000,
};

export function resolveLimits(overrides: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(overrides)) {
    if (!Object.hasOwn(limits, name)) {
      throw new ArgumentError(`There is no limit ${quote(name)}. The limits are ${Object.keys(limits).join(', ')}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== 'number' || !(value >= 1)) {
      throw new ArgumentError(`limits.${name} must be a positive number, not ${quote(value)}.`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** The error for input past `limits[name]`. `what` opens the message, as in "The query has too many clauses". */
export function limitError(limits: Limits, name: keyof Limits, what: string, place?: DocumentPlace): LimitError {
  return new LimitError(name, `${what}: the limit is ${limits[name]}. Raise limits.${name} to allow more.`, place);
}
