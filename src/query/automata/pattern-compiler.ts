import type { Automaton } from '../../base/automaton.js';
import { remembered } from '../../base/lazy.js';
import type { Limits } from '../../base/limits.js';
import type { RegexpQuery, WildcardQuery } from '../query.js';
import { determinize } from './determinize.js';
import { Expressions } from './expressions.js';
import { regexpExpression } from './regexp.js';
import { wildcardExpression } from './wildcard.js';

/**
 * Turns the patterns of one search into automata. They share one allowance of work, so that many costly patterns are
 * refused as quickly as one; and a pattern that is looked for in several fields is compiled once.
 */
export class PatternCompiler {
  private readonly expressions: Expressions;
  private readonly compiled = new Map<string, Automaton>();

  constructor(limits: Limits) {
    this.expressions = new Expressions(limits);
  }

  /** Throws a `QueryError` if the pattern is malformed, and a `LimitError` if it is too complex. */
  compile({ type, pattern }: Pick<RegexpQuery | WildcardQuery, 'type' | 'pattern'>): Automaton {
    const read = type === 'regexp' ? regexpExpression : wildcardExpression;
    return remembered(this.compiled, `${type} ${pattern}`, () =>
      determinize(this.expressions, read(this.expressions, pattern)),
    );
  }
}
