import { sumOf } from '../../base/arrays.js';
import { remembered } from '../../base/lazy.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { patternMarker } from '../highlight/marker.js';
import { DocumentSums, type ScorerMaker } from '../weights/document-sums.js';
import { entriesOf, fewTermsOf, prefixSet, type TermSet } from '../weights/term-set.js';
import type { Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';
import { type Form, type Found, NOT_FOUND, type Terms } from './reading.js';
import { idfOf, termFor } from './word.js';

/** All the words that start with what was typed, however many, scored as if they were one word. */
export async function findCompletions(
  context: SearchContext,
  forms: readonly Form[],
  setFor: (typed: string) => TermSet = prefixSet,
): Promise<Found> {
  const { corpus } = context;
  const inFields = await Promise.all(
    forms.map(async ({ field, boost, form, skip }) => {
      const set = setFor(form.surface ?? form.term);
      const entries = await corpus.inEachLeaf((leaf) => entriesOf(context, leaf, field, set));
      const documents = sumOf(entries, (inLeaf) => inLeaf.documents);
      return { field, factor: boost * RANKING.occurrence, skip, set, entries, documents };
    }),
  );
  const searches = inFields.filter(({ documents }) => documents > 0);
  if (searches.length === 0) return NOT_FOUND;
  const documents = Math.max(...searches.map((search) => search.documents));
  const idf = idfOf(context, forms, documents);

  const summed = new Map<Leaf, Promise<ScorerMaker | undefined>>();
  const sum = async (leaf: Leaf) => {
    const present = searches.filter(({ entries }) => entries[leaf.at].documents > 0);
    if (present.length === 0) return undefined;
    const sums = new DocumentSums(corpus, leaf);
    const adders = await Promise.all(present.map(({ field, entries }) => sums.fetch(field, entries[leaf.at])));
    for (const [i, { entries, factor }] of present.entries())
      for (const entry of entries[leaf.at]) adders[i](entry, factor);
    return sums.finish(`words with the ${present[0].set.name}`, corpus.similarity);
  };
  const weight: Weight = {
    scorer: async (leaf, boost) => (await remembered(summed, leaf, () => sum(leaf)))?.(boost * idf),
    markers: () => searches.map(({ field, set }) => patternMarker(field.name, set.has)),
  };
  const chains = searches
    .filter(({ field }) => field.type === 'text')
    .map(async ({ field, set, skip, entries, documents }) => {
      const terms = field.analyzer.stems ? await stemsOf(context, field, set) : [{ documents, entries }];
      return { field, steps: [{ terms, skip }] };
    });
  return { weight, documents, idf, most: idf, chains: await Promise.all(chains) };
}

/**
 * Only stems have positions. A set holds the stems of its words, unless what was typed reaches into their endings, as
 * `runni` does; and then its words are few enough to stem.
 */
async function stemsOf(context: SearchContext, field: Field, set: TermSet): Promise<Terms[]> {
  const stems = new Set((await fewTermsOf(context, field, set)).map((word) => termFor(context, field, word).term));
  const [inside, outside] = await Promise.all([
    context.corpus.inEachLeaf((leaf) => entriesOf(context, leaf, field, set, false)),
    Promise.all([...stems].filter((stem) => !set.has(stem)).map((stem) => context.term(field, stem))),
  ]);
  return [{ documents: sumOf(inside, ({ documents }) => documents), entries: inside }, ...outside];
}
