import { quote } from '../../base/errors.js';

/** The text has two meanings, and nothing seen so far says which. */
export class Ambiguity extends Error {}

/** Which of two ways of writing one file uses, as its unambiguous values show: column by column, then as a whole. */
export class Notation<Way extends string> {
  private readonly byField = new Map<string, Way>();

  /** `given` overrules the file. `usual` holds where the file shows nothing. */
  constructor(
    private readonly flag: string,
    private readonly ways: readonly [Way, Way],
    private readonly given?: Way,
    private readonly usual?: Way,
  ) {}

  observe(field: string, spelling: Partial<Record<Way, unknown>> | undefined): void {
    if (!spelling || this.byField.has(field)) return;
    const possible = this.ways.filter((way) => spelling[way] !== undefined);
    if (possible.length === 1) this.byField.set(field, possible[0]);
  }

  /** The value, or `undefined` if it is written the other way from the rest of its column. */
  resolve<T>(field: string, text: string, spelling: Partial<Record<Way, T>>): T | undefined {
    const [one, other] = [spelling[this.ways[0]], spelling[this.ways[1]]];
    if (one === other) return one;
    this.observe(field, spelling);
    const shown = new Set(this.byField.values());
    const way = this.given ?? this.byField.get(field) ?? (shown.size === 1 ? [...shown][0] : this.usual);
    if (way) {
      // From here on the column is held to it, or a later value could show that this one was misread.
      this.byField.set(field, way);
      return spelling[way];
    }
    const [first, second] = this.ways.map((each) => `${this.flag} ${each}`);
    throw new Ambiguity(
      `${quote(text)} could be ${one} or ${other}. Give ${first} for the one, or ${second} for the other`,
    );
  }

  /** Why `resolve` gave nothing. */
  conflict(field: string): string {
    return this.given
      ? `does not fit ${this.flag} ${this.given}`
      : `does not fit the values before it (${this.flag} ${this.byField.get(field)})`;
  }
}
