/** What an element may hold. Strings become text, never markup; `false` and `undefined` are left out. */
export type Content = Node | string | false | undefined | Content[];

type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. `part` is its class in our styles, and its name for the page’s `::part()`. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  part?: string,
  attributes?: Attributes,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, { part, class: part, ...attributes });
  fill(element, content);
  return element;
}

/** Sets attributes, and removes those that are `undefined`. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, `${value}`);
  }
}

/** Replaces all that `parent` holds. */
export function fill(parent: ParentNode, ...content: Content[]): void {
  parent.replaceChildren(...((content as unknown[]).flat(Infinity).filter(Boolean) as Node[]));
}

/** Goes to `href` by a link in the page itself, since a router that takes over clicks may not see into a shadow root. */
export function followLink(host: Element, href: string): void {
  const link = create('a', undefined, { href });
  host.append(link);
  link.click();
  link.remove();
}
