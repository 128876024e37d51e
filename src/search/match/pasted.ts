import { WRITTEN } from '../../analysis/notes.js';
import { BitSet, END } from '../../base/bit-set.js';
import { SIGN_TERMS } from '../../codec/posting-list.js';
import { targetsOf } from '../../query/build/targets.js';
import type { ParseOptions } from '../../query/parse-options.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { termWeight } from '../weights/term.js';
import { docsOf } from '../weights/weight.js';
import { docsWithChains } from './chains.js';
import { findCompletions } from './completions.js';
import type { Step } from './reading.js';
import { MAX_DOCUMENTS_READ, storedValues } from './stored-values.js';

const EXCLUSION = /(?<![^\s(])(?:[-!]|NOT\s+)(?=([\p{L}\p{N}]\S*))/gu;
const CONJUNCTION = /(?<=(\S*)(?:^|\s+))(?:&&|\|\|)(?=$|\s+(\S*))/g;
/** More than a line of code or an error message has. */
const MAX_EXCLUSIONS = 16;

/** An exclusion with the word on one side of it. */
interface Passage {
  readonly text: string;
  readonly sign: keyof typeof SIGN_TERMS;
  /** Where the excluded word starts in `text`. */
  readonly wordStart: number;
  readonly isUnfinished: boolean;
  /** Whether it is `NOT` before a word in capitals, which a document may have in any case. */
  readonly isShouted: boolean;
}

/** Where a `-`, `!`, `NOT`, `&&` or `||` of the query is no operator, since a document has it just so beside the same words. */
export async function pastedSigns(context: SearchContext, text: string, options: ParseOptions): Promise<Set<number>> {
  const fields = targetsOf(context.corpus.schema, options.fields).flatMap(({ field }) =>
    field.positions ? [field] : [],
  );
  const signs = [...text.matchAll(EXCLUSION), ...text.matchAll(CONJUNCTION)].slice(0, MAX_EXCLUSIONS);
  const pasted = await Promise.all(
    signs.map(async (sign) => {
      const checks = /[&|]/.test(sign[0])
        ? fields.map((field) => standsBetween(context, field, sign))
        : fields.flatMap((field) =>
            passagesAround(text, sign, options.prefix === true).map((passage) => standsIn(context, field, passage)),
          );
      return (await Promise.all(checks)).includes(true);
    }),
  );
  return new Set(signs.filter((_, i) => pasted[i]).map(({ index }) => index));
}

function passagesAround(text: string, { 0: written, 1: word, index }: RegExpExecArray, prefix: boolean): Passage[] {
  const wordStart = index + written.length;
  const wordEnd = wordStart + word.length;
  const before = text.slice(0, index).trimEnd();
  const after = /^\s+\S+/.exec(text.slice(wordEnd))?.[0] ?? '';
  const spans = [];
  if (before) spans.push([before.length - (before.split(/\s/).at(-1) as string).length, wordEnd]);
  if (after || !before) spans.push([index, wordEnd + after.length]);
  const sign = written.trim() as Passage['sign'];
  const isShouted = sign === 'NOT' && /^\p{Lu}{2}\P{Ll}*$/u.test(word);
  return spans.map(([start, end]) => ({
    text: text.slice(start, end),
    sign,
    wordStart: wordStart - start,
    isUnfinished: prefix && end === text.length,
    isShouted,
  }));
}

async function standsIn(context: SearchContext, field: Field, passage: Passage): Promise<boolean> {
  const { corpus } = context;
  const words = field.analyzer.queryWords(passage.text, corpus.limits.tokenLength);
  const parts = words.flatMap((word) => word.parts);
  const excluded = words.find(({ end }) => end > passage.wordStart)?.parts[0];
  if (!excluded) return false;
  const [mark, ...steps] = await Promise.all([
    // The sign's mark shares the position of its word.
    context.term(field, SIGN_TERMS[passage.sign]).then((term): Step => ({ terms: [term], skip: -1 })),
    ...parts.map(async (form, i): Promise<Step> => {
      const skip = (parts[i + 1]?.position ?? 0) - form.position - form.span;
      const completes = passage.isUnfinished && i === parts.length - 1;
      const [chain] = completes ? (await findCompletions(context, [{ field, boost: 1, form, skip }])).chains : [];
      return chain?.steps[0] ?? { terms: [await context.term(field, form.term)], skip };
    }),
  ]);
  const marked = passage.isShouted ? steps : steps.toSpliced(parts.indexOf(excluded), 0, mark);
  const inLeaves = await corpus.inEachLeaf(async (leaf) => {
    if ((await liveDocsWith(leaf, field, marked)).length > 0) return true;
    if (leaf.reader.isMarked || passage.isShouted) return false;
    const values = await storedValues(leaf, field, await liveDocsWith(leaf, field, steps));
    return values.flat().some((value) => comparable(value).includes(comparable(passage.text)));
  });
  return inLeaves.includes(true);
}

/** Symbols have no positions: it is enough that a document has this one, and the words on either side of it in a row. */
async function standsBetween(
  context: SearchContext,
  field: Field,
  [symbol, before, after = '']: RegExpExecArray,
): Promise<boolean> {
  const parts = field.analyzer.queryWords(`${before} ${after}`).flatMap((word) => word.parts);
  const [note, ...terms] = await Promise.all([
    context.term(field, WRITTEN + symbol, true),
    ...parts.map(({ term }) => context.term(field, term)),
  ]);
  const chain = { field, steps: terms.map((term) => ({ terms: [term], skip: 0 })) };
  const inLeaves = await context.corpus.inEachLeaf(async (leaf) => {
    const noted = terms.length > 0 && (await docsOf(termWeight(context.corpus, note), leaf));
    return noted && (await docsWithChains(leaf, [chain], noted)).count(leaf.segment.deleted) > 0;
  });
  return inLeaves.includes(true);
}

/** The first few. */
async function liveDocsWith(leaf: Leaf, field: Field, steps: readonly Step[]): Promise<number[]> {
  if (!steps.every(({ terms }) => terms.some(({ entries }) => entries[leaf.at]?.documents))) return [];
  const docs = await docsWithChains(leaf, [{ field, steps }], BitSet.full(leaf.reader.documents));
  const live: number[] = [];
  for (let doc = docs.next(0); doc !== END && live.length < MAX_DOCUMENTS_READ; doc = docs.next(doc + 1)) {
    if (leaf.segment.isLive(doc)) live.push(doc);
  }
  return live;
}

/** In small letters, but for `NOT`; and with a space before each word and sign, so that `x-ray` does not hold `-ray`. */
function comparable(text: string): string {
  return ` ${text}`
    .replace(/\bNOT\b/g, '\0')
    .toLowerCase()
    .replace(/[\s("'`]+/g, ' ');
}
