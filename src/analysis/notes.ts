/*
 * A note is a term that says what tokens leave out. It starts with a byte that the index keeps for itself, so it adds
 * nothing to a field's length, and no phrase, pattern or suggestion meets it. Only free text looks notes up.
 */

/** A word with its accents, `résumé`; a number with its sign, `$40`; or a symbol by itself, `=>`. */
export const WRITTEN = '\x02';
/** Digits that are only a piece of a number, as each side of `2.5` is. */
export const PIECE = '\x03';
/** A closed compound from one of its joints on: `versicherung` for `Krankenversicherung`. */
export const TAIL = '\x04';
