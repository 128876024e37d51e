import { type Limits, limitError } from '../base/limits.js';

/** Holds one query to the limits, whether it comes as text, as a tree or as XML. */
export class QuerySize {
  private clauses = 0;

  constructor(private readonly limits: Limits) {}

  checkLength(text: string): void {
    if (text.length > this.limits.queryLength) throw limitError(this.limits, 'queryLength', 'The query is too long');
  }

  checkDepth(depth: number): void {
    if (depth > this.limits.queryDepth) throw limitError(this.limits, 'queryDepth', 'The query is nested too deeply');
  }

  /** Each word of `text` is a clause. */
  addWords(text: string): void {
    this.addClauses(text.match(/\S+/g)?.length ?? 1);
  }

  addClauses(count: number): void {
    this.clauses += count;
    if (this.clauses <= this.limits.queryClauses) return;
    throw limitError(this.limits, 'queryClauses', 'The query has too many clauses');
  }
}
