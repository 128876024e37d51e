import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ArgumentError, quote } from '../base/errors.js';

const HTTP = /^https?:\/\//i;

/** The address, if `location` is a valid http(s) one. */
export function hrefOf(location: unknown): string | undefined {
  const text = location instanceof URL ? location.href : location;
  return typeof text === 'string' && HTTP.test(text) && URL.canParse(text) ? new URL(text).href : undefined;
}

/** The absolute path of a folder that is given as a path or a file URL. */
export function pathOf(what: string, location: unknown): string {
  if (location instanceof URL && location.protocol === 'file:') return resolve(fileURLToPath(location));
  if (typeof location === 'string' && /^[^\0]+$/.test(location) && !HTTP.test(location)) return resolve(location);
  throw new ArgumentError(
    `${what} must be a folder, not ${quote(location instanceof URL ? location.href : location)}.`,
  );
}
