import { afterAwake } from '../base/awake-timer.js';

/** Those of all of this thread's requests. */
const running = new Set<SilenceTimer>();
let started = 0;

/**
 * Times a request out once it has heard nothing for too long. A browser or a host may make it queue behind others, and
 * tells nobody; so while any that was made with it or before it is being answered, it is taken to be waiting its turn.
 */
export class SilenceTimer {
  private readonly number = ++started;
  /** The last request that it may be waiting behind. Those made after its time first ran out cannot keep it alive. */
  private lastAhead = Infinity;
  private isQueueMoving = false;
  private cancel!: () => void;

  constructor(
    private readonly milliseconds: number,
    private readonly expire: () => void,
  ) {
    running.add(this);
    this.wind();
  }

  /** Some of the request's answer has come. */
  heard(): void {
    for (const other of running) if (this.number <= other.lastAhead) other.isQueueMoving = true;
    this.cancel();
    this.wind();
  }

  stop(): void {
    this.cancel();
    running.delete(this);
  }

  private wind(): void {
    this.isQueueMoving = false;
    this.cancel = afterAwake(this.milliseconds, () => {
      this.lastAhead = Math.min(this.lastAhead, started);
      if (this.isQueueMoving) this.wind();
      else this.expire();
    });
  }
}
