import { ArgumentError, quote } from './errors.js';

/** A whole number of at least `least` (or Infinity), or `fallback` if it is not given. */
export function countOption<Fallback>(name: string, value: unknown, fallback: Fallback, least = 0): number | Fallback {
  if (value === undefined) return fallback;
  if (typeof value === 'number' && value >= least && Math.floor(value) === value) return value;
  throw new ArgumentError(`${name} must be a whole number from ${least} up, not ${quote(value)}.`);
}

/** One of `choices`, or the first of them if it is not given. */
export function choiceOption<const Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Choice)) return value as Choice;
  const allowed = choices.filter((choice) => choice !== undefined).map(quote);
  throw new ArgumentError(`${name} must be ${allowed.join(' or ')}, not ${quote(value)}.`);
}

export function checkOptions(name: string, value: unknown): void {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return;
  throw new ArgumentError(`${name} must be an object, not ${quote(value)}.`);
}

export function namesOption(name: string, value: unknown): readonly string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  throw new ArgumentError(`${name} must be an array of field names, not ${quote(value)}.`);
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw new ArgumentError(`${what} must be a function, not ${quote(value)}.`);
}
