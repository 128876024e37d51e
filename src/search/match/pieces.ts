import type { PhraseTerm } from '../../query/query.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { phraseMatcher, positionalWeight } from '../weights/phrase.js';
import { termWeight } from '../weights/term.js';
import { anyWeight, boosted, docsOf, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';
import { type Found, NOT_FOUND } from './reading.js';
import { termFor } from './word.js';

/** Says whether a text's characters from `start` up to `end` may be one of its pieces. */
export type Cutting = (start: number, end: number) => boolean;

/** Each character costs a lookup for each length of piece. An IBAN is this long. */
const LONGEST_TEXT = 34;
const LONGEST_PIECE = 12;

/** A word as several that stand in a row, however they cut it: "(202) 555-0143" for `2025550143`. It scores as a guess. */
export async function findInPieces(
  context: SearchContext,
  fields: readonly Field[],
  { text, idf }: { text: string; idf: number },
  cutting: Cutting,
): Promise<Found> {
  const searched = text.length > LONGEST_TEXT ? [] : fields.filter(({ positions }) => positions);
  const weight = anyWeight(await Promise.all(searched.map((field) => inField(context, field, text, cutting))), 1, 0);
  const most = idf * RANKING.pieces;
  return weight === NOTHING ? NOT_FOUND : { weight: boosted(weight, most), documents: 1, idf, most, chains: [] };
}

/** A phrase may branch, so one phrase holds every cutting: a piece's position is its first character's. */
async function inField(context: SearchContext, field: Field, text: string, cutting: Cutting): Promise<Weight> {
  const possible: Required<PhraseTerm>[] = [];
  for (let start = 0; start < text.length; start++) {
    for (let end = start + 1; end <= Math.min(text.length, start + LONGEST_PIECE); end++) {
      if (end - start === text.length || !cutting(start, end)) continue;
      possible.push({ term: termFor(context, field, text.slice(start, end)).term, position: start, span: end - start });
    }
  }
  const terms = await Promise.all(possible.map(({ term }) => context.term(field, term)));
  const pieces = onTheWay(
    possible.filter((_, i) => terms[i].documents > 0),
    text.length,
  );
  if (pieces.length === 0) return NOTHING;

  // 3.1415 is not 31415.
  const points = /^\d+$/.test(text) ? pieces.filter(({ position }) => position === 0).map(({ span }) => span) : [];
  const [phrase, ...decimals] = await Promise.all([
    positionalWeight(context, field, phraseMatcher(pieces)),
    ...points.map(async (at) =>
      termWeight(context.corpus, await context.term(field, `${text.slice(0, at)}.${text.slice(at)}`)),
    ),
  ]);
  return setWeight(
    `${text} in pieces in ${field.name}`,
    async (leaf) => {
      const [docs, others] = await Promise.all([docsOf(phrase, leaf), docsOf(anyWeight(decimals), leaf)]);
      return docs?.filter((doc) => !others?.has(doc));
    },
    phrase.markers,
  );
}

/** Those of the pieces, which are in order of position, that are on some way from the text's start to its end. */
function onTheWay(pieces: readonly Required<PhraseTerm>[], length: number): Required<PhraseTerm>[] {
  const [reached, leadOn] = [new Set([0]), new Set([length])];
  for (const { position, span } of pieces) if (reached.has(position)) reached.add(position + span);
  for (const { position, span } of pieces.toReversed()) if (leadOn.has(position + span)) leadOn.add(position);
  return pieces.filter(({ position, span }) => reached.has(position) && leadOn.has(position + span));
}
