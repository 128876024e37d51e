/** How long a task runs before it lets others in. */
const SLICE_MILLISECONDS = 4;

/** Lets timers, messages and I/O run. `setTimeout` is clamped to 4 ms or more, and Safari lacks `scheduler.yield`. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    try {
      const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
      if (setImmediate) return void setImmediate(resolve);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(0);
    } catch {
      // jsdom has neither, and edge runtimes have stand-ins that throw.
      setTimeout(resolve);
    }
  });
}

/** Cuts long work into slices, and stops it when `signal` aborts. Use: `if (pacer.isDue()) await pacer.pause()`. */
export class Pacer {
  private deadline = performance.now() + SLICE_MILLISECONDS;
  private workSinceLook = 0;

  constructor(private readonly signal?: AbortSignal) {}

  /** `work` is about how many bytes or postings were handled; the clock is too slow to read for every few. */
  isDue(work = Infinity): boolean {
    this.workSinceLook += work;
    if (this.workSinceLook < 4096) return false;
    this.workSinceLook = 0;
    return performance.now() >= this.deadline;
  }

  async pause(): Promise<void> {
    await nextTask();
    this.signal?.throwIfAborted();
    this.deadline = performance.now() + SLICE_MILLISECONDS;
  }
}
