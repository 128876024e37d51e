import { fuzzyDistance } from './edit-distance.js';

const DAY = 86_400_000;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const wordsOf = (text = '') => text.toLowerCase().match(/\p{L}+/gu) ?? [];
const isText = (field) => field === 'title' || field === 'body';
const valuesOf = (doc, field) => (isText(field) ? wordsOf(doc[field]) : [doc[field] ?? []].flat());
const constant = (matches) => (matches ? 1 : undefined);
/** A match whose score the model has no opinion on. */
const unscored = (matches) => (matches ? Number.NaN : undefined);

/** Every way to give each of `terms` a position of its own among `words`. */
function placings(terms, words, taken = []) {
  if (taken.length === terms.length) return [taken];
  return words.flatMap((word, at) =>
    word === terms[taken.length] && !taken.includes(at) ? placings(terms, words, [...taken, at]) : [],
  );
}

const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);

/** Scores one document at a time, straight from the definitions. `docs` are all that were added, deleted ones too. */
export class NaiveModel {
  constructor(
    readonly docs,
    readonly live,
  ) {}

  /** `undefined` where the document does not match. */
  score(query, doc): number | undefined {
    const values = query.field && valuesOf(doc, query.field);
    const inner = query.query && this.score(query.query, doc);
    if (query.query && inner === undefined) return undefined;
    switch (query.type) {
      case 'term':
        if (isText(query.field)) return this.bm25(query.field, [query.value], doc);
        return unscored(values.includes(query.value));
      case 'terms':
        return constant(values.some((value) => query.values.includes(value)));
      case 'boolean':
        return this.boolean(query, doc);
      case 'phrase':
        if (query.slop === 0) return this.bm25(query.field, query.terms, doc);
        return unscored(placings(query.terms, values).some((at) => spread(at.map((p, i) => p - i)) <= query.slop));
      case 'near':
        return unscored(this.isNear(query, doc));
      case 'prefix':
        return this.rewritten(query, doc, (term) => term.startsWith(query.value));
      case 'wildcard':
        return this.rewritten(query, doc, (term) =>
          term.match(`^${query.pattern.replace(/[?*]/g, (c) => (c === '?' ? '.' : '.*'))}$`),
        );
      case 'regexp':
        return this.rewritten(query, doc, (term) => term.match(`^(${query.pattern})$`));
      case 'fuzzy':
        return unscored(values.some((term) => fuzzyDistance(query.value, term, query) <= query.maxEdits));
      case 'range':
        return constant(values.some((v) => !(v <= query.gt || v < query.gte || v >= query.lt || v > query.lte)));
      case 'exists':
        return constant(values.length > 0);
      case 'path':
        return constant(values.some((value) => `${value}/`.startsWith(`${query.value}/`)));
      case 'boost':
        return inner * query.boost;
      case 'constantScore':
        return query.score;
      case 'disMax': {
        const scores = this.matching(query.queries, doc);
        const best = Math.max(...scores);
        return scores.length > 0 ? best + query.tieBreaker * (sum(scores) - best) : undefined;
      }
      case 'boosting':
        return this.score(query.demote, doc) === undefined ? inner : inner * query.factor;
      case 'fieldValue':
        return inner * Math.max(0, query.factor * (values.length > 0 ? Math.max(...values) : 1));
      case 'recency': {
        const share = values.length > 0 ? 0.5 ** (Math.abs(values[0] - query.origin) / (query.halfLifeDays * DAY)) : 0;
        return inner * (0.1 + 0.9 * share);
      }
      case 'distinct': {
        const group = this.live.filter((other) => other[query.field] === doc[query.field]);
        return constant(group.at(query.keep === 'last' ? -1 : 0) === doc);
      }
      case 'match':
      case 'moreLikeThis':
      case 'fuzzyLikeThis':
        return unscored(this.hasWords(query, doc));
      default:
        return constant(query.type === 'matchAll');
    }
  }

  private matching(queries, doc) {
    return queries.map((query) => this.score(query, doc)).filter((score) => score !== undefined);
  }

  private boolean({ must, should, filter, mustNot, minimumShouldMatch: wanted = 0 }, doc) {
    const [required, optional] = [this.matching(must, doc), this.matching(should, doc)];
    const amount = Number.parseInt(wanted, 10);
    const count = typeof wanted === 'string' ? Math.floor((Math.abs(amount) * should.length) / 100) : Math.abs(amount);
    const least = Math.max(amount < 0 ? should.length - count : count, must.length + filter.length > 0 ? 0 : 1);
    const isIn = required.length === must.length && this.matching(filter, doc).length === filter.length;
    const isOut = optional.length < least || this.matching(mustNot, doc).length > 0;
    return isIn && !isOut ? sum(required) + sum(optional) : undefined;
  }

  private bm25(field, terms, doc) {
    const words = valuesOf(doc, field);
    const frequency = words.filter((_, at) => terms.every((term, i) => words[at + i] === term)).length;
    if (frequency === 0) return undefined;
    const all = this.docs.map((other) => valuesOf(other, field)).filter((other) => other.length > 0);
    const counts = terms.map((term) => all.filter((other) => other.includes(term)).length);
    const idf = sum(counts.map((count) => Math.log(1 + (all.length - count + 0.5) / (count + 0.5))));
    const meanLength = sum(all.map((other) => other.length)) / all.length;
    return (idf * frequency) / (frequency + 1.2 * (0.25 + (0.75 * words.length) / meanLength));
  }

  private rewritten({ field, rewrite }, doc, fits) {
    const terms = [...new Set(valuesOf(doc, field).filter(fits))];
    if (terms.length === 0 || rewrite !== 'scoring') return constant(terms.length > 0);
    return isText(field) ? sum(terms.map((term) => this.bm25(field, [term], doc))) : Number.NaN;
  }

  private isNear({ field, terms, within, ordered }, doc) {
    const text = doc[field] ?? '';
    const units = typeof within === 'number' ? [text] : text.split(within === 'sentence' ? '.' : '\n\n');
    const isClose = (at) => typeof within === 'string' || spread(at) + 1 - terms.length <= within;
    const isInOrder = (at) => !ordered || at.every((position, i) => i === 0 || position > at[i - 1]);
    return units.some((unit) => placings(terms, wordsOf(unit)).some((at) => isClose(at) && isInOrder(at)));
  }

  private hasWords({ text, fields, operator, maxEdits = 0, prefixLength }, doc) {
    const terms = fields.flatMap((field) => valuesOf(doc, field));
    const has = (word) => terms.some((term) => fuzzyDistance(word, term, { prefixLength }) <= maxEdits);
    return operator === 'and' ? wordsOf(text).every(has) : wordsOf(text).some(has);
  }
}
