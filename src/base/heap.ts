/** A binary heap whose `top` is the item that `compare` puts first. */
export class Heap<T> {
  readonly items: T[] = [];

  constructor(private readonly compare: (a: T, b: T) => number) {}

  get size(): number {
    return this.items.length;
  }

  /** The heap must not be empty. */
  get top(): T {
    return this.items[0];
  }

  push(item: T): void {
    const { items } = this;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && this.compare(item, items[parent]) < 0; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      at = parent;
    }
    items[at] = item;
  }

  pop(): T {
    const { top } = this;
    const last = this.items.pop() as T;
    if (this.items.length > 0) this.replaceTop(last);
    return top;
  }

  /** Cheaper than a pop and a push. `item` may be the top itself, after a change to it. */
  replaceTop(item: T): void {
    const { items } = this;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(items[child], item) >= 0) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }
}

/** Keeps the `capacity` items that `compare` puts first. */
export class TopList<T> {
  private readonly heap: Heap<T>;

  constructor(
    private readonly capacity: number,
    private readonly compare: (a: T, b: T) => number,
  ) {
    this.heap = new Heap((a, b) => compare(b, a));
  }

  /** The item that a newcomer must beat; `undefined` while there is room. */
  get worst(): T | undefined {
    return this.heap.size < this.capacity ? undefined : this.heap.top;
  }

  offer(item: T): void {
    if (this.heap.size < this.capacity) this.heap.push(item);
    else if (this.capacity > 0 && this.compare(item, this.heap.top) < 0) this.heap.replaceTop(item);
  }

  sorted(): T[] {
    return [...this.heap.items].sort(this.compare);
  }
}
