import { afterAwake } from '../base/awake-timer.js';

/** Those of all of this thread's requests, the oldest first. */
const running = new Set<SilenceTimer>();

/**
 * Times a request out once it has heard nothing for too long. A browser or a host may make it queue behind earlier
 * requests, and tells nobody; so while any of those is being answered, it is taken to be waiting for its turn.
 */
export class SilenceTimer {
  private cancel!: () => void;
  private isQueueMoving = false;

  constructor(
    private readonly milliseconds: number,
    private readonly expire: () => void,
  ) {
    running.add(this);
    this.wind();
  }

  /** Some of the request's answer has come. */
  heard(): void {
    this.cancel();
    this.wind();
    let isLater = false;
    for (const timer of running) {
      if (isLater) timer.isQueueMoving = true;
      isLater ||= timer === this;
    }
  }

  stop(): void {
    this.cancel();
    running.delete(this);
  }

  private wind(): void {
    this.isQueueMoving = false;
    this.cancel = afterAwake(this.milliseconds, () => (this.isQueueMoving ? this.wind() : this.expire()));
  }
}
