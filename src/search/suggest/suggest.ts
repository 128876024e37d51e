import type { QueryWord } from '../../analysis/analyzer.js';
import { countOption } from '../../base/options.js';
import type { Field } from '../../schema/field.js';
import { checkNames, type OptionKinds } from '../check-options.js';
import { SearchContext } from '../context.js';
import type { Corpus } from '../corpus.js';
import { searchedFields } from '../match/fields.js';
import type { SuggestOptions } from '../request.js';
import type { Suggestion, Suggestions } from '../result.js';
import { isLive } from '../weights/liveness.js';
import { type Candidate, likeliest, mayBeTypo } from './candidates.js';
import { complete } from './completions.js';
import { suggestPhrases } from './phrases.js';

/** Looking further than this for what was meant would cost more than a suggestion is worth. */
const MAX_CORRECTED_WORDS = 8;

const OPTIONS: OptionKinds<SuggestOptions> = { fields: 'other', limit: 'other', signal: 'other' };

export async function suggest(corpus: Corpus, text: string, options: SuggestOptions): Promise<Suggestions> {
  checkNames('suggest', options, OPTIONS);
  const limit = countOption('limit', options.limit, 5);
  const context = new SearchContext(corpus);
  const named = searchedFields(corpus, options.fields).map(({ field }) => field);
  const phraseFields = (options.fields ? named : [...corpus.schema.fields.values()]).filter(({ suggest }) => suggest);
  const textFields = named.filter(({ type }) => type === 'text');
  const fields = textFields.length > 0 ? textFields : named;
  // The words are those of the first field, and completions come from all whose terms are whole words too.
  const words = fields[0]?.analyzer.queryWords(text, corpus.limits.tokenLength) ?? [];
  const [completions, phrases, corrections] = await Promise.all([
    complete(context, fields, text, words, limit),
    suggestPhrases(corpus, phraseFields, text, limit),
    correct(context, textFields, text, words, limit),
  ]);
  return { completions, phrases, corrections };
}

/** The text with every unknown word replaced by the likeliest; then with one word at a time replaced by the next. */
async function correct(
  context: SearchContext,
  fields: readonly Field[],
  text: string,
  words: readonly QueryWord[],
  limit: number,
): Promise<Suggestion[]> {
  if (fields.length === 0) return [];
  const doubtful = words.filter(({ kind, parts: [part] }) => kind === 'word' && mayBeTypo(part.surface ?? part.term));
  const spelt = doubtful
    .filter(({ parts }) => !parts[0].stop)
    .map(({ start, end, parts: [{ term, surface = term }] }) => ({ start, end, word: surface }));
  const known = await Promise.all(spelt.map(({ word }) => isWritten(context, word)));
  const unknown = spelt.filter((_, i) => !known[i]).slice(0, MAX_CORRECTED_WORDS);
  const found = await Promise.all(
    unknown.map(async ({ start, end, word }) => ({
      start,
      end,
      candidates: await meantBy(context, fields, word, limit),
    })),
  );
  const mistakes = found.filter(({ candidates }) => candidates.length > 0);
  const suggestion = (changed: number, rank: number): Suggestion => {
    const chosen = mistakes.map(({ candidates }, i) => candidates[i === changed ? rank : 0]);
    const pieces = mistakes.map(({ start }, i) => text.slice(mistakes[i - 1]?.end ?? 0, start) + chosen[i].text);
    const documents = Math.min(...chosen.map((candidate) => candidate.documents));
    return { text: pieces.join('') + text.slice(mistakes.at(-1)?.end), documents };
  };
  const choices = mistakes
    .flatMap(({ candidates }, changed) => candidates.map((_, rank) => ({ changed, rank })))
    .filter(({ changed, rank }) => rank > 0 || changed === 0)
    .sort((a, b) => a.rank - b.rank);
  return choices.slice(0, limit).map(({ changed, rank }) => suggestion(changed, rank));
}

/** Whether a live document has the word in any text field, as it stands and not only as a stem. */
async function isWritten(context: SearchContext, word: string): Promise<boolean> {
  const fields = [...context.corpus.schema.fields.values()].filter(({ type }) => type === 'text');
  return isLive(context.corpus, await Promise.all(fields.map((field) => context.term(field, word, true))));
}

/**
 * What a word that no document has may stand for. If its stem is there, it is another form or a slip in the ending, as
 * "generater" is; so only words with that stem are offered, and "milling" does not become "million".
 */
async function meantBy(
  context: SearchContext,
  fields: readonly Field[],
  word: string,
  limit: number,
): Promise<Candidate[]> {
  const reach = { maxEdits: word.length > 3 ? 2 : 1, prefixLength: 0 };
  for (const field of fields.filter(({ analyzer }) => analyzer.stems)) {
    const stemOf = (text: string) => field.analyzer.queryWords(text)[0]?.parts[0].term ?? text;
    const stem = stemOf(word);
    if (!(await isLive(context.corpus, [await context.term(field, stem)]))) continue;
    const near = await likeliest(context, fields, word, reach, Infinity);
    return near.filter(({ text }) => stemOf(text) === stem).slice(0, limit);
  }
  return likeliest(context, fields, word, reach, limit);
}
