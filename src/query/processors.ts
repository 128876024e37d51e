import type { ParseContext } from './parse-options.js';
import type { GroupNode } from './syntax/tree.js';

/** The second step: changes a syntax tree, in place or by returning another. */
export type SyntaxProcessor = (tree: GroupNode, context: ParseContext) => GroupNode;

/**
 * Sets each clause's `occur` by Lucene's rules. Operators have no precedence: a conjunction acts on the clauses on
 * either side of it, and never on one that is prohibited.
 */
export const resolveOperators: SyntaxProcessor = (tree, context) => {
  const isAnd = context.options.operator === 'and';
  tree.clauses.forEach((clause, i) => {
    const { conjunction, modifier } = clause;
    const previous = tree.clauses[i - 1];
    if (previous && previous.occur !== 'mustNot') {
      if (conjunction === 'AND') previous.occur = 'must';
      if (conjunction === 'OR' && isAnd) previous.occur = 'should';
    }
    const isRequired = isAnd ? conjunction !== 'OR' : modifier === '+' || conjunction === 'AND';
    clause.occur = modifier === '-' ? 'mustNot' : isRequired ? 'must' : 'should';
    if (clause.kind === 'group') resolveOperators(clause, context);
  });
  return tree;
};

/** Sets each clause's `scope`: its own field, or that of the nearest group around it to have one. */
export const resolveScopes: SyntaxProcessor = (tree, context) => {
  for (const clause of tree.clauses) {
    clause.scope = clause.field ?? tree.scope;
    if (clause.kind === 'group') resolveScopes(clause, context);
  }
  return tree;
};

/** The processors that `search` runs, in order. */
export const DEFAULT_PROCESSORS: readonly SyntaxProcessor[] = [resolveOperators, resolveScopes];
