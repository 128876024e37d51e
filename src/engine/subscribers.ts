import { ArgumentError, quote } from '../base/errors.js';
import type { CommitEvent } from './api.js';

/** Those who are told of an index's commits. */
export class Subscribers {
  private readonly listeners = new Set<(event: CommitEvent) => void>();

  /** `report` is given what a listener throws: the commit is made, and must not seem to have failed. */
  constructor(private readonly report = (error: unknown) => console.error(error)) {}

  /** Returns a function that stops it. */
  add(listener: (event: CommitEvent) => void): () => void {
    if (typeof listener !== 'function') throw new ArgumentError(`subscribe takes a function, not ${quote(listener)}.`);
    const own = (event: CommitEvent) => listener(event);
    this.listeners.add(own);
    return () => void this.listeners.delete(own);
  }

  tell(event: CommitEvent): void {
    for (const listener of [...this.listeners]) {
      try {
        listener({ ...event });
      } catch (error) {
        this.report(error);
      }
    }
  }
}
