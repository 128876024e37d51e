import { type Attributes, collapseSpace, type Page } from './page.js';

/** `name` takes the element's text, `name[attribute]` an attribute, and `name:value` the rest of the list. */
const ANNOTATION = /([^,:[\]]+)(?:\[([^\]]*)\]|:(.*))?/gs;

const MAX_WEIGHT = 10;

/** Whether an element has any attribute that is addressed to Quern or to Pagefind. Most have none. */
export function isAnnotated(attributes: Attributes): boolean {
  for (const name in attributes) if (name.startsWith('data-quern-') || name.startsWith('data-pagefind-')) return true;
  return false;
}

/** What an element's author says of its content. */
export interface Directions {
  /** It is content, even inside what is not. */
  readonly isIncluded?: boolean;
  readonly isIgnored?: boolean;
  /** Nothing in it is read at all: no content, and no metadata. */
  readonly isSealed?: boolean;
  readonly weight?: number;
  /** The values of attributes that count as its text. */
  readonly extraText?: string;
}

export const NO_DIRECTIONS: Directions = {};

export function directionsOf(attributes: Attributes): Directions {
  const has = (name: string) => attributes[name] !== undefined;
  const isIncluded = !has('data-quern-ignore') && (has('data-quern-include') || has('data-pagefind-body'));
  const weight = Number.parseFloat(attributes['data-quern-weight'] ?? attributes['data-pagefind-weight'] ?? '');
  const names = attributes['data-pagefind-index-attrs']?.split(',');
  return {
    isIncluded,
    isIgnored: !isIncluded && (has('data-quern-ignore') || has('data-pagefind-ignore')),
    isSealed: attributes['data-pagefind-ignore'] === 'all',
    weight: Number.isNaN(weight) ? undefined : Math.min(Math.max(weight, 0), MAX_WEIGHT),
    extraText: names?.map((name) => attributeOf(attributes, name)).join(' '),
  };
}

type Add = (name: string, value: string) => void;

/** Calls `take` with the text of the element that is being opened, once that is known. */
type Capture = (take: (text: string) => void) => void;

/** The metadata, filters and sort keys that a page's elements declare. */
export class Annotations {
  private readonly meta = new Map<string, string>();
  private readonly pagefindMeta = new Map<string, string>();
  private readonly defaultMeta = new Map<string, string>();
  private readonly filters = new Map<string, Set<string>>();
  private readonly sort = new Map<string, string>();
  private markedFor: Page['markedFor'];

  private readonly addFilter: Add = (name, value) =>
    this.filters.set(name, (this.filters.get(name) ?? new Set<string>()).add(value));

  /** Of several values for a name, Quern's attributes keep the first, and Pagefind's the last. */
  private readonly readers: [attribute: string, add: Add][] = [
    ['data-quern-meta', keepFirst(this.meta)],
    ['data-quern-filter', this.addFilter],
    ['data-quern-sort', keepFirst(this.sort)],
    ['data-pagefind-meta', keepLast(this.pagefindMeta)],
    ['data-pagefind-default-meta', keepLast(this.defaultMeta)],
    ['data-pagefind-filter', this.addFilter],
    ['data-pagefind-sort', keepLast(this.sort)],
  ];

  read(attributes: Attributes, capture: Capture): void {
    if (attributes['data-pagefind-body'] !== undefined) this.markedFor = 'pagefind';
    else if (attributes['data-quern-include'] !== undefined) this.markedFor ??= 'quern';
    for (const [listName, add] of this.readers) {
      for (const [, name, attribute, literal] of attributes[listName]?.matchAll(ANNOTATION) ?? []) {
        const take = (value: string) => {
          if (name.trim() !== '' && value !== '') add(name.trim(), value);
        };
        const given = attribute === undefined ? (literal ?? attributes.content) : attributeOf(attributes, attribute);
        if (given === undefined) capture(take);
        else take(collapseSpace(given));
      }
    }
  }

  /** A default title yields to any that the page has, so it is given apart. */
  finish(): Pick<Page, 'meta' | 'filters' | 'sort' | 'markedFor'> & { defaultTitle?: string } {
    const { title: defaultTitle, ...defaults } = Object.fromEntries(this.defaultMeta);
    return {
      defaultTitle,
      meta: { ...defaults, ...Object.fromEntries([...this.pagefindMeta, ...this.meta]) },
      filters: Object.fromEntries(Array.from(this.filters, ([name, values]) => [name, [...values]])),
      ...(this.sort.size > 0 && { sort: Object.fromEntries(this.sort) }),
      ...(this.markedFor && { markedFor: this.markedFor }),
    };
  }
}

function keepFirst(values: Map<string, string>): Add {
  return (name, value) => values.set(name, values.get(name) ?? value);
}

function keepLast(values: Map<string, string>): Add {
  return (name, value) => values.set(name, value);
}

function attributeOf(attributes: Attributes, name: string): string {
  const key = name.trim().toLowerCase();
  return Object.hasOwn(attributes, key) ? (attributes[key] ?? '') : '';
}
