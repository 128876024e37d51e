import type { QueryTerm } from '../../analysis/analyzer.js';
import { sumOf } from '../../base/arrays.js';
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
    forms.map(({ field, form: { term, surface }, others = [] }) =>
      Promise.all([
        context.term(field, term),
        surface === undefined ? undefined : context.term(field, surface, true),
        ...others.filter((other) => other.term !== term).map((other) => context.term(field, other.term)),
      ]),
    ),
  );
  const terms: WeightedTerm[] = [];
  const chains: Chain[] = [];
  let documents = 0;
  found.forEach(([stem, written, ...others], i) => {
    const { field, boost, skip } = forms[i];
    const factor = boost * RANKING.occurrence;
    terms.push({ term: stem, factor: written ? factor * RANKING.otherForm : factor });
    if (written) terms.push({ term: written, factor: factor * (1 - RANKING.otherForm) });
    const spelt = others.filter((other) => other.documents > 0);
    for (const other of spelt) terms.push({ term: other, factor: factor * RANKING.otherForm });
    const step = { terms: [stem, ...spelt], written: written ?? (spelt.length > 0 ? stem : undefined), skip };
    const inField = sumOf(step.terms, (term) => term.documents);
    if (field.type === 'text' && inField > 0) chains.push({ field, steps: [step] });
    documents = Math.max(documents, inField);
  });
  const idf = sharedIdf ?? idfOf(context, forms, documents);
  const stems = found.flatMap(([stem, , ...others]) => [stem, ...others]);
  if (!(await isLive(corpus, stems))) return { ...NOT_FOUND, idf };
  const [{ form }] = forms;
  const weight = blendedWeight(corpus, `word ${quote(form.surface ?? form.term)}`, terms, idf);
  return { weight, documents, idf, most: idf, chains };
}

/** A form with the other spellings that its analyzer knows. With `isExact`, only those in other scripts. */
export function withSpellings(context: SearchContext, given: Form, isUnfinished: boolean, isExact: boolean): Form {
  const { field, form } = given;
  const { leeway } = field.analyzer;
  const text = form.surface ?? form.term;
  const texts = leeway ? [...leeway.equivalents(text), ...(isExact ? [] : leeway.spellings(text, isUnfinished))] : [];
  return texts.length === 0 ? given : { ...given, others: texts.map((other) => termFor(context, field, other)) };
}

/** Whether every segment can tell, without fetching anything, that it lacks a word; and if `isUnfinished`, its completions. */
export function isRuledOut({ corpus }: SearchContext, forms: readonly Form[], isUnfinished: boolean): boolean {
  const terms = [...new Set(forms.flatMap(({ form, others = [] }) => [form, ...others]).map(({ term }) => term))];
  const starts = isUnfinished ? [...new Set(forms.map(({ form }) => form.surface ?? form.term))] : [];
  return corpus.leaves.every(({ reader }) => {
    const words = reader.words();
    return (
      !words || (terms.every((term) => words.rulesOut(term)) && starts.every((start) => words.rulesOut(start, true)))
    );
  });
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
