/** Names of columns in which 1.10 comes after 1.9. */
const LABEL_NAME = /(?:^|[._])(?:section|clause|chapter|paragraph|article|release|ver|version|rev|revision|wbs)s?$/i;
/** Names of columns in which 1.50 is 1.5. */
const AMOUNT_NAME = /price|cost|amount|total|sum$|balance|fee|tax|weight|rating|score|rate$/i;
const SHORT_DECIMAL = /^\d{1,3}\.[1-9]0?$/;

/** Whether a field's name says that this text would lose its meaning as a number, as release 3.10 does. */
export function isDecimalLabel(name: string, text: string): boolean {
  return LABEL_NAME.test(name) && /^\d+\.\d+0$/.test(text);
}

/** Watches one field for labels such as 1.1 and 1.10, which as numbers would be one. */
export class DecimalLabels {
  private readonly seen = new Set<string>();

  constructor(private readonly name: string) {}

  /** The other spelling of the same number, if that came earlier. */
  twinOf(text: string): string | undefined {
    if (!SHORT_DECIMAL.test(text) || this.seen.has(text) || AMOUNT_NAME.test(this.name)) return undefined;
    this.seen.add(text);
    const twin = text.endsWith('0') ? text.slice(0, -1) : `${text}0`;
    return this.seen.has(twin) ? twin : undefined;
  }
}
