export type Child = Node | string | false | undefined;

/** The children that are there: `false` and `undefined` stand for none. */
const present = (children: Child[]) => children.filter((child): child is Node | string => !!child);

/** A new element. Strings among its children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

/** Replaces an element's children. */
export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

/** A button that submits no form. */
export function button(label: string, className: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

/** An element that the page's HTML must have. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Type;
}

/** The items with `separator` between them. */
export function joined(items: Child[], separator: string): Child[] {
  return items.flatMap((item, i) => (i > 0 ? [separator, item] : [item]));
}
