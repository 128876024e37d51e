import { listOf } from '../base/arrays.js';
import { QueryError, quote } from '../base/errors.js';
import { q } from '../query/builders.js';
import type { Query } from '../query/query.js';
import type { Filter } from '../search/request.js';
import type { Conditions, Params } from './protocol.js';

/** Algolia's name for the field that tags are in. */
const TAGS = '_tags';
const BOUNDS: Record<string, string | undefined> = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };
const COMPARISON = /^\s*(.+?)\s*(?:(<=|>=|!=|<|>|=)\s*(\S+)|:\s*(\S+)\s+TO\s+(\S+))\s*$/;
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[<>!]=|[():<>="']|[^\s():<>=!"]+|!/g;

/** Turns the filters of a request into Quern's. */
export class FilterReader {
  /** `isText` tells the fields whose terms are words, and not whole values. */
  constructor(private readonly isText: (field: string) => boolean) {}

  read({ facetFilters, numericFilters, tagFilters, filters }: Params): Filter[] {
    const tags = typeof tagFilters === 'string' ? tagFilters.split(',').filter(Boolean) : tagFilters;
    return [
      ...listsOf(facetFilters).map((list) => this.anyValue(list)),
      ...listsOf(tags).map((list) => this.anyValue(list.map((tag) => `${TAGS}:${tag}`))),
      ...listsOf(numericFilters).map((list) => q.or(...list.map(numericQuery))),
      ...(filters?.trim() ? [this.expression(filters)] : []),
    ];
  }

  /** Each is `field:value`, or `field:-value` for any other; a value's own leading `-` is written `\-`. */
  private anyValue(conditions: readonly string[]): Filter {
    const tests = conditions.map((condition) => {
      const [, field, minus, value] = /^([^:]+):(-?)(.*)$/s.exec(condition) ?? [];
      if (!field) throw new QueryError(`The facet filter ${quote(condition)} is not of the form field:value.`);
      return { field, isNegated: !!minus, value: value.replace(/^\\-/, '-') };
    });
    if (tests.every(({ field, isNegated }) => field === tests[0].field && !isNegated)) {
      return { [tests[0].field]: tests.map(({ value }) => value) };
    }
    return q.or(...tests.map(({ field, value, isNegated }) => negated(this.has(field, value), isNegated)));
  }

  private has(field: string, value: string): Query {
    // A path that nothing separates is a whole value.
    return this.isText(field) ? q.path(field, value, { separator: '\0' }) : q.term(field, value);
  }

  /** Algolia's `filters`: conditions joined by NOT, AND, OR and brackets. */
  private expression(text: string): Query {
    const tokens: string[] = text.match(TOKEN) ?? [];
    let at = 0;
    const fail = (expected: string): never => {
      const found = at < tokens.length ? quote(tokens[at]) : 'its end';
      throw new QueryError(`The filters ${quote(text)} need ${expected} before ${found}.`);
    };
    const take = (token: string) => tokens[at] === token && ++at > 0;
    const word = () => (/^[():<>=!"']?=?$/.test(tokens[at] ?? '') ? fail('a name or a value') : unquoted(tokens[at++]));
    const joined = (operator: string, operand: () => Query, join: (...queries: Query[]) => Query) => {
      const operands = [operand()];
      while (take(operator)) operands.push(operand());
      return operands.length > 1 ? join(...operands) : operands[0];
    };
    const any = (): Query => joined('OR', () => joined('AND', condition, q.and), q.or);
    const condition = (): Query => {
      if (take('NOT')) return q.not(condition());
      if (take('(')) {
        const inner = any();
        return take(')') ? inner : fail('")"');
      }
      const field = word();
      if (/^(?:[<>]=?|!?=)$/.test(tokens[at] ?? '')) return comparison(field, tokens[at++], word());
      if (!take(':')) return this.has(TAGS, field);
      const value = word();
      return take('TO') ? q.range(field, { gte: numberOf(value), lte: numberOf(word()) }) : this.has(field, value);
    };
    const query = any();
    return at < tokens.length ? fail('AND or OR') : query;
  }
}

function listsOf(conditions: Conditions | undefined): (readonly string[])[] {
  return listOf(conditions || [])
    .map((each) => listOf(each))
    .filter((list) => list.length > 0);
}

function numericQuery(condition: string): Query {
  const [, field, operator, value, least, greatest] = COMPARISON.exec(condition) ?? [];
  if (!field) throw new QueryError(`The numeric filter ${quote(condition)} is no comparison, such as price<=10.`);
  if (operator) return comparison(field, operator, value);
  return q.range(field, { gte: numberOf(least), lte: numberOf(greatest) });
}

function comparison(field: string, operator: string, value: string): Query {
  const bound = BOUNDS[operator];
  if (bound) return q.range(field, { [bound]: numberOf(value) });
  return negated(q.term(field, numberOf(value)), operator === '!=');
}

function numberOf(text: string): number {
  if (text.trim() !== '' && !Number.isNaN(+text)) return +text;
  throw new QueryError(`A filter compares a field with ${quote(text)}, which is not a number.`);
}

function negated(query: Query, isNegated: boolean): Query {
  return isNegated ? q.not(query) : query;
}

function unquoted(token: string): string {
  return /^(["']).*\1$/s.test(token) ? token.slice(1, -1).replace(/\\(.)/gs, '$1') : token;
}
