import { QuerySyntaxError, quote } from '../../base/errors.js';
import type { ParseContext, Reinterpretation } from '../parse-options.js';
import type { TextRange } from './tree.js';

const OUTCOMES: Record<Reinterpretation['kind'], string> = {
  text: 'was read as text',
  unknownField: 'names no field, and was read as words',
  unbalanced: 'is not closed',
  danglingOperator: 'has nothing to act on, and was left out',
  unsuitable: 'was read as words',
  negation: 'only excludes, so everything else matches',
};

export function syntaxError({ text }: ParseContext, position: number, expected: string): QuerySyntaxError {
  const found = position < text.length ? quote(text.slice(position)) : 'the end';
  const message = `Expected ${expected} at position ${position} of the query, but found ${found}. To search for any text, use escapeQuery() or lenient syntax.`;
  return new QuerySyntaxError(message, position, expected);
}

/** Records what lenient syntax made of a stretch of text. */
export function reinterpret(
  { text, reinterpreted }: ParseContext,
  kind: Reinterpretation['kind'],
  { start, end }: TextRange,
  cause?: string,
): void {
  const reason = cause ? `: ${cause}` : '';
  reinterpreted.push({ kind, start, end, message: `${quote(text.slice(start, end))} ${OUTCOMES[kind]}${reason}.` });
}
