import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { QuerySyntaxError, quote } from '../../base/errors.js';
import type { QuerySize } from '../query-size.js';

/** An element of an XML query. What is missing or malformed in it is a `QuerySyntaxError` at its position. */
export class QueryElement {
  private constructor(
    private readonly element: XmlElement,
    private readonly parent?: QueryElement,
  ) {}

  static parse(xml: string, size: QuerySize): QueryElement {
    size.checkLength(xml);
    try {
      return new QueryElement(parseXml(xml, { includeOffsets: true }).root as XmlElement);
    } catch (error) {
      // The library recurses, and overflows the stack long after any sensible limit on depth.
      if (error instanceof RangeError) size.checkDepth(Infinity);
      if (!(error instanceof XmlError)) throw error;
      const problem = quote(error.message.split('\n')[0]);
      throw new QuerySyntaxError(`The query is not well-formed XML: ${problem}.`, error.pos, 'well-formed XML');
    }
  }

  get name(): string {
    return this.element.name;
  }

  /** Its text, which must not be blank. */
  text(): string {
    return this.element.text.trim() || this.refuse('some text');
  }

  /** All of its children, which must be called `name` if that is given. */
  children(name?: string): QueryElement[] {
    const children = this.element.children.flatMap((child) =>
      child instanceof XmlElement ? new QueryElement(child, this) : [],
    );
    for (const child of children) if (name && child.name !== name) child.refuse(`<${name}> in its place`);
    return children;
  }

  onlyChild(): QueryElement {
    const children = this.children();
    return children.length === 1 ? children[0] : this.refuse('exactly one element');
  }

  /** Its two children, which have these names, in this order whatever theirs. */
  pair(first: string, second: string): [QueryElement, QueryElement] {
    const children = this.children();
    const [a, b] = [first, second].map((name) => children.find((child) => child.name === name));
    return a && b && children.length === 2 ? [a, b] : this.refuse(`one <${first}> and one <${second}>`);
  }

  attribute(name: string): string | undefined {
    return this.element.attributes[name];
  }

  /** The `fieldName` of this element, or of the nearest one around it to have one. */
  inheritedField(): string | undefined {
    return this.attribute('fieldName') || this.parent?.inheritedField();
  }

  field(): string {
    return this.inheritedField() ?? this.refuse('a fieldName attribute, there or on an element around it');
  }

  number(name: string): number | undefined {
    const value = this.attribute(name);
    if (value === undefined) return undefined;
    const number = Number(value.replace(/(?<=\d)f$/, ''));
    return value.trim() !== '' && number >= 0 ? number : this.refuse(`${name} to be a number from 0 up`);
  }

  /** The one of `choices` that an attribute has in any case, or the first of them if it is absent. */
  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const value = (this.attribute(name) ?? choices[0]).toLowerCase();
    return (
      choices.find((choice) => choice.toLowerCase() === value) ?? this.refuse(`${name} to be ${choices.join(' or ')}`)
    );
  }

  flag(name: string, fallback: boolean): boolean {
    return this.choice(name, [`${fallback}`, `${!fallback}`]) === 'true';
  }

  refuse(expected: string): never {
    const { name, start } = this.element;
    throw new QuerySyntaxError(`Element ${quote(name)} at position ${start}: expected ${expected}.`, start, expected);
  }
}
