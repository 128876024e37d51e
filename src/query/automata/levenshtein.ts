import { type Automaton, DEAD, MAX_CODE_POINT } from '../../base/automaton.js';

export interface LevenshteinOptions {
  /** 0 to 2. */
  maxEdits: number;
  /** Leading characters that must be exact. Default: 0. */
  prefixLength?: number;
  /** Whether swapping two neighbours is one edit. Default: true. */
  transpositions?: boolean;
}

export interface LevenshteinAutomaton extends Automaton {
  /** The edits between the value and the text that led to `state`; more than `maxEdits` if it does not accept. */
  distance(state: number): number;
}

/** The bit of a band that stands for having matched as many characters of the value as have been read. */
const DIAGONAL = 2;
const READ_SHIFT = 13;

/**
 * Accepts what is within `maxEdits` of `value`. Nothing is built: a state is the edit table's current row, in bits.
 *
 * With `read` characters read, bit `b` of the band `within[e]` says that they are at most `e` edits from the value's
 * first `read + b - DIAGONAL` characters. `swapping[e]` marks where the last one read may be half of a swap that is
 * edit `e`. A band has only the bits that so few edits can reach, and a state packs them under `read`:
 *
 *     bit   13…    12          11-9        8         7-5       4-0
 *           read   swapping1   swapping2   within0   within1   within2
 */
export function levenshteinAutomaton(value: string, options: LevenshteinOptions): LevenshteinAutomaton {
  const { maxEdits, prefixLength = 0, transpositions = true } = options;
  const characters = [...value];
  const { length } = characters;
  const exact = Math.min(prefixLength, length);
  // Padded so that `padded[read + b]` is the character that bit `b` waits for.
  const padded = new Int32Array(length + 8).fill(-1);
  for (let i = 0; i < length; i++) padded[DIAGONAL + i] = characters[i].codePointAt(0) as number;

  const within = (state: number, edits: number): number =>
    edits === 2 ? state & 31 : edits === 1 ? (state >> 4) & 14 : (state >> 6) & 4;
  const swapping = (state: number, edit: number): number => (edit === 2 ? (state >> 8) & 14 : (state >> 10) & 4);

  function pack(read: number, within0: number, within1: number, within2: number): number {
    const inValue = read + 2 <= length ? 31 : (1 << (length - read + DIAGONAL + 1)) - 1;
    return (read << READ_SHIFT) | ((within0 & inValue) << 6) | ((within1 & inValue) << 4) | (within2 & inValue);
  }

  const unedited = (read: number): number => pack(read, 0b100, 0b1100, 0b11100);

  function distance(state: number): number {
    const end = length - (state >> READ_SHIFT) + DIAGONAL;
    if (end > 4 || state >> READ_SHIFT < exact) return 3;
    let edits = 0;
    while (edits < 3 && !((within(state, edits) >> end) & 1)) edits++;
    return edits;
  }

  return {
    prefix: characters.slice(0, maxEdits === 0 ? length : exact).join(''),
    start: unedited(0),
    distance,
    accepts: (state) => distance(state) <= maxEdits,

    step(state, codePoint) {
      const read = state >> READ_SHIFT;
      if (read < exact) return padded[DIAGONAL + read] === codePoint ? unedited(read + 1) : DEAD;
      let same = 0;
      for (let bit = 0; bit < 5; bit++) if (padded[read + bit] === codePoint) same |= 1 << bit;
      const was0 = within(state, 0);
      const was1 = within(state, 1);
      // In turn: a match, a substitution, an insertion, a deletion, and the second half of a swap.
      const now0 = was0 & same;
      const now1 = (was1 & same) | was0 | (was0 >> 1) | (now0 << 1) | (swapping(state, 1) & (same << 1));
      const now2 = (within(state, 2) & same) | was1 | (was1 >> 1) | (now1 << 1) | (swapping(state, 2) & (same << 1));
      const next = pack(read + 1, now0, now1, now2);
      if (within(next, maxEdits) === 0) return DEAD;
      return transpositions ? next | ((was0 & (same >> 1)) << 10) | ((was1 & (same >> 1)) << 8) : next;
    },

    nextLive(state, codePoint) {
      const read = state >> READ_SHIFT;
      let awaited = 1 << DIAGONAL;
      if (read >= exact) {
        const hasEditLeft = maxEdits > 0 && within(state, maxEdits - 1) !== 0;
        if (hasEditLeft) return codePoint < MAX_CODE_POINT ? codePoint + 1 : -1;
        awaited = within(state, maxEdits) | (maxEdits > 0 ? swapping(state, maxEdits) >> 1 : 0);
      }
      let least = -1;
      for (let at = read; awaited !== 0; awaited >>= 1, at++) {
        if (awaited & 1 && padded[at] > codePoint && (least < 0 || padded[at] < least)) least = padded[at];
      }
      return least;
    },
  };
}
