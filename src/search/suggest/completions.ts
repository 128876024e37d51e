import type { QueryWord } from '../../analysis/analyzer.js';
import { sumOf } from '../../base/arrays.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { matchWeight } from '../match/match.js';
import type { Suggestion } from '../result.js';
import { WHOLE_SEARCH } from '../weights/scope.js';
import { blendedWeight } from '../weights/term.js';
import { prefixSet } from '../weights/term-set.js';
import { docsOf } from '../weights/weight.js';
import { type Candidate, candidatesOf, cheapest } from './candidates.js';

/** How many of the commonest completions are tried beside the earlier words. Each costs a read of its postings. */
const MAX_TRIED = 50;

/** The text with its last word finished: first by what stands in most documents with the earlier words, then the commonest. */
export async function complete(
  context: SearchContext,
  fields: readonly Field[],
  text: string,
  words: readonly QueryWord[],
  limit: number,
): Promise<Suggestion[]> {
  const last = words.at(-1);
  if (!last || /\s/.test(text.slice(last.end))) return [];
  const before = text.slice(0, last.start);
  const hasEarlier = words.length > 1;
  const all = await candidatesOf(context, fields, prefixSet(fields[0].analyzer.normalize(text.slice(last.start))));
  const tried = hasEarlier ? Math.max(limit, MAX_TRIED) : limit;
  const commonest = await cheapest(context, all, ({ documents }) => -documents, tried);
  const together = hasEarlier && commonest.length > 1 ? await documentsWith(context, fields, before, commonest) : [];
  return commonest
    .map((candidate, i) => ({ candidate, together: together[i] ?? 0 }))
    .sort((a, b) => b.together - a.together)
    .slice(0, limit)
    .map(({ candidate }) => ({ text: before + candidate.text, documents: candidate.documents }));
}

/** For each candidate, how many live documents have both it and all the words of `text`. */
async function documentsWith(
  context: SearchContext,
  fields: readonly Field[],
  text: string,
  candidates: readonly Candidate[],
): Promise<number[]> {
  const { corpus } = context;
  const names = fields.map(({ name }) => name);
  const earlier = await matchWeight(
    context,
    { type: 'match', text, fields: names, operator: 'and', typos: false },
    WHOLE_SEARCH,
  );
  const inLeaves = await corpus.inEachLeaf(async (leaf) => {
    const docs = await docsOf(earlier, leaf);
    if (!docs) return [];
    return Promise.all(
      candidates.map(async ({ terms }) => {
        const weighted = terms.map((term) => ({ term, factor: 1 }));
        const shared = (await docsOf(blendedWeight(corpus, '', weighted, 0), leaf))?.clone();
        shared?.retainAll(docs);
        return shared?.count(leaf.segment.deleted) ?? 0;
      }),
    );
  });
  return candidates.map((_, i) => sumOf(inLeaves, (counts) => counts[i] ?? 0));
}
