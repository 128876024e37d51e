import { sumOf } from '../../base/arrays.js';
import type { SearchContext } from '../context.js';
import { patternMarker } from '../highlight/marker.js';
import { DocumentSums } from '../weights/document-sums.js';
import { entriesOf, prefixSet, type TermSet } from '../weights/term-set.js';
import { NOTHING, type Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';
import type { Form } from './word.js';

/** All the words that start with what was typed, however many, scored as if they were one word. */
export async function completionsWeight(
  context: SearchContext,
  forms: readonly Form[],
  setFor: (typed: string) => TermSet = prefixSet,
): Promise<Weight> {
  const { corpus } = context;
  const searches = await Promise.all(
    forms.map(async ({ field, boost, form }) => {
      const set = setFor(form.surface ?? form.term);
      const entries = await corpus.inEachLeaf((leaf) => entriesOf(context, leaf, field, set));
      const documents = sumOf(entries, (inLeaf) => inLeaf.documents);
      return { field, factor: boost * RANKING.occurrence, set, entries, documents };
    }),
  );
  const documents = Math.max(0, ...searches.map(({ documents }) => documents));
  if (documents === 0) return NOTHING;
  const fields = forms.map(({ field }) => field);
  const idf = corpus.idf(documents, fields);
  return {
    async scorer(leaf, boost) {
      const present = searches.filter(({ entries }) => entries[leaf.at].documents > 0);
      if (present.length === 0) return undefined;
      const sums = new DocumentSums(corpus, leaf);
      const adders = await Promise.all(present.map(({ field, entries }) => sums.fetch(field, entries[leaf.at])));
      for (const [i, { entries, factor }] of present.entries())
        for (const entry of entries[leaf.at]) adders[i](entry, factor);
      return sums.scorer(`words with the ${present[0].set.name}`, boost * idf, corpus.similarity);
    },
    markers: () => searches.map(({ field, set }) => patternMarker(field.name, set.has)),
  };
}
