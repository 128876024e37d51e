import { MAX_CODE_POINT } from '../../base/automaton.js';
import { remembered } from '../../base/lazy.js';
import { type Limits, limitError } from '../../base/limits.js';

/** A regular language. Within one `Expressions`, two that are built alike are the same object. */
export interface Expression {
  readonly id: number;
  readonly kind: 'set' | 'empty' | 'concat' | 'repeat' | 'or' | 'and' | 'not';
  readonly parts: readonly Expression[];
  /** For a set, the rising code points at which membership flips, from outside. For a repeat, its least and most. */
  readonly bounds: readonly number[];
  /** Whether it holds the empty string. */
  readonly nullable: boolean;
}

/** Steps allowed for each state of the limit, so that a pattern with few but huge states is refused as quickly. */
const STEPS_PER_STATE = 50;

/**
 * Builds expressions, and takes their derivatives (Brzozowski, 1964): what may follow a given first character. The
 * constructors simplify, which is what leaves an expression only finitely many derivatives.
 */
export class Expressions {
  private readonly known = new Map<string, Expression>();
  private readonly derivatives = new Map<number, Expression>();
  private steps = 0;

  readonly nothing: Expression;
  readonly empty: Expression;
  readonly anyCharacter: Expression;
  readonly anyString: Expression;

  constructor(readonly limits: Limits) {
    this.nothing = this.set([]);
    this.empty = this.intern('empty', true, []);
    this.anyCharacter = this.set([0]);
    this.anyString = this.repeat(this.anyCharacter, 0, Infinity);
  }

  /** Also ends the allowance of work, so that the search's other patterns are refused at once. */
  tooComplex(): Error {
    this.steps = Infinity;
    return limitError(this.limits, 'automatonStates', 'A pattern is too complex for the states of its automaton');
  }

  set(flips: readonly number[]): Expression {
    return this.intern('set', false, [], flips);
  }

  character(character: string): Expression {
    const codePoint = character.codePointAt(0) as number;
    return this.set([codePoint, codePoint + 1]);
  }

  sequence(parts: readonly Expression[]): Expression {
    return parts.reduceRight((tail, head) => this.concat(head, tail), this.empty);
  }

  repeat(part: Expression, least: number, most: number): Expression {
    if (least > most) return this.nothing;
    if (most === 0 || part === this.empty) return this.empty;
    const needed = part.nullable ? 0 : least;
    return this.intern('repeat', needed === 0, [part], [needed, most]);
  }

  not(part: Expression): Expression {
    if (part === this.nothing) return this.anyString;
    if (part === this.anyString) return this.nothing;
    return part.kind === 'not' ? part.parts[0] : this.intern('not', !part.nullable, [part]);
  }

  combine(kind: 'or' | 'and', parts: readonly Expression[]): Expression {
    const [neutral, decisive] = kind === 'or' ? [this.nothing, this.anyString] : [this.anyString, this.nothing];
    const distinct = new Set<Expression>();
    for (const part of parts) {
      if (part.kind === kind) for (const inner of part.parts) distinct.add(inner);
      else if (part !== neutral) distinct.add(part);
      this.spend(part.kind === kind ? part.parts.length : 0);
    }
    if (distinct.has(decisive)) return decisive;
    const sorted = [...distinct].sort((a, b) => a.id - b.id);
    if (sorted.length < 2) return sorted[0] ?? neutral;
    const nullable = kind === 'or' ? sorted.some((part) => part.nullable) : sorted.every((part) => part.nullable);
    return this.intern(kind, nullable, sorted);
  }

  /** Adds to `cuts` each code point at which the derivative of `expression` may change. */
  addCuts(expression: Expression, cuts: Set<number>): void {
    let rest = expression;
    for (; rest.kind === 'concat'; rest = rest.parts[1]) {
      this.addCuts(rest.parts[0], cuts);
      if (!rest.parts[0].nullable) return;
    }
    this.spend(1);
    if (rest.kind === 'set') for (const flip of rest.bounds) if (flip <= MAX_CODE_POINT) cuts.add(flip);
    for (const part of rest.parts) this.addCuts(part, cuts);
  }

  derivative(expression: Expression, codePoint: number): Expression {
    this.spend(1);
    const key = expression.id * (MAX_CODE_POINT + 1) + codePoint;
    return remembered(this.derivatives, key, () => this.derive(expression, codePoint));
  }

  private derive(expression: Expression, codePoint: number): Expression {
    const { kind, parts, bounds } = expression;
    const derived = (part: Expression) => this.derivative(part, codePoint);
    switch (kind) {
      case 'empty':
        return this.nothing;
      case 'set':
        this.spend(bounds.length >> 4);
        return bounds.findLastIndex((flip) => flip <= codePoint) % 2 === 0 ? this.empty : this.nothing;
      case 'repeat':
        return this.concat(derived(parts[0]), this.repeat(parts[0], Math.max(0, bounds[0] - 1), bounds[1] - 1));
      case 'not':
        return this.not(derived(parts[0]));
      case 'concat': {
        // A loop, since a sequence may be longer than the stack is deep.
        const choices: Expression[] = [];
        let rest = expression;
        for (; rest.kind === 'concat'; rest = rest.parts[1]) {
          choices.push(this.concat(derived(rest.parts[0]), rest.parts[1]));
          if (!rest.parts[0].nullable) return this.combine('or', choices);
        }
        return this.combine('or', [...choices, derived(rest)]);
      }
      default:
        return this.combine(kind, parts.map(derived));
    }
  }

  private concat(head: Expression, tail: Expression): Expression {
    if (head === this.nothing || tail === this.empty) return head;
    if (tail === this.nothing || head === this.empty) return tail;
    if (head === this.anyString && (tail === head || (tail.kind === 'concat' && tail.parts[0] === head))) return tail;
    return this.intern('concat', head.nullable && tail.nullable, [head, tail]);
  }

  private intern(
    kind: Expression['kind'],
    nullable: boolean,
    parts: readonly Expression[],
    bounds: readonly number[] = [],
  ): Expression {
    this.spend(1);
    let key: string = kind;
    for (const part of parts) key += `,${part.id}`;
    for (const bound of bounds) key += ` ${bound}`;
    return remembered(this.known, key, () => ({ id: this.known.size, kind, parts, bounds, nullable }));
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > STEPS_PER_STATE * this.limits.automatonStates) throw this.tooComplex();
  }
}
