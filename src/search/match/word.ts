import type { QueryTerm } from '../../analysis/analyzer.js';
import { quote } from '../../base/errors.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import { isLive } from '../weights/liveness.js';
import { blendedWeight, type WeightedTerm } from '../weights/term.js';
import { RANKING } from './ranking.js';
import { type Chain, type Form, type Found, NOT_FOUND } from './reading.js';

/** One word in all fields at once: BM25F, with the form as typed counting most. */
export async function findWord(context: SearchContext, forms: readonly Form[], sharedIdf?: number): Promise<Found> {
  const { corpus } = context;
  const found = await Promise.all(
    forms.map(({ field, form: { term, surface } }) =>
      Promise.all([context.term(field, term), surface === undefined ? undefined : context.term(field, surface, true)]),
    ),
  );
  const terms: WeightedTerm[] = [];
  const chains: Chain[] = [];
  let documents = 0;
  found.forEach(([stem, written], i) => {
    const { field, boost, skip } = forms[i];
    const factor = boost * RANKING.occurrence;
    terms.push({ term: stem, factor: written ? factor * RANKING.otherForm : factor });
    if (written) terms.push({ term: written, factor: factor * (1 - RANKING.otherForm) });
    if (field.type === 'text' && stem.documents > 0) chains.push({ field, steps: [{ terms: [stem], written, skip }] });
    documents = Math.max(documents, stem.documents);
  });
  const idf = sharedIdf ?? idfOf(context, forms, documents);
  const stems = found.map(([stem]) => stem);
  if (!(await isLive(corpus, stems))) return { ...NOT_FOUND, idf };
  const [{ form }] = forms;
  const weight = blendedWeight(corpus, `word ${quote(form.surface ?? form.term)}`, terms, idf);
  return { weight, documents, idf, most: idf, chains };
}

export function idfOf({ corpus }: SearchContext, forms: readonly Form[], documents: number): number {
  return corpus.idf(documents, fieldsOf(forms));
}

/** Keywords are matched as they stand, and never guessed at. */
export function textForms(forms: readonly Form[]): Form[] {
  return forms.filter(({ field }) => field.type === 'text');
}

export function fieldsOf(forms: readonly Form[]): Field[] {
  return forms.map(({ field }) => field);
}

/** A word of the index, or any other folded text, in the place that `forms` have in the query. */
export function formsFor(context: SearchContext, forms: readonly Form[], text: string): Form[] {
  return forms.map((given) => ({ ...given, form: { ...given.form, ...termFor(context, given.field, text) } }));
}

/** What a field indexes a word under. */
export function termFor(context: SearchContext, field: Field, text: string): Pick<QueryTerm, 'term' | 'surface'> {
  const { analyzer } = field;
  if (!analyzer.stems) return { term: text };
  return context.once(`stem ${analyzer.name} ${analyzer.version}`, field, text, () => {
    const [word] = analyzer.queryWords(text);
    const { term, surface } = (word?.parts.length === 1 ? word.parts[0] : word?.wholes[0]) ?? { term: text };
    return { term, surface };
  });
}
