/** Runs `work` on each item, `lanes` at a time. The first failure aborts the signal, and is thrown once all have ended. */
export async function inLanes<T>(
  items: Iterable<T>,
  { lanes, signal }: { lanes: number; signal?: AbortSignal },
  work: (item: T, signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  signal?.throwIfAborted();
  // One each, since Node warns of a signal with many listeners.
  const controllers = Array.from({ length: lanes }, () => new AbortController());
  const fail = (reason: unknown) => {
    for (const controller of controllers) controller.abort(reason);
  };
  const abort = () => fail(signal?.reason);
  const queue = items[Symbol.iterator]();
  const lane = async ({ signal: own }: AbortController) => {
    for (let next = queue.next(); !next.done && !own.aborted; next = queue.next()) await work(next.value, own);
  };
  signal?.addEventListener('abort', abort);
  await Promise.all(controllers.map((controller) => lane(controller).catch(fail)));
  signal?.removeEventListener('abort', abort);
  controllers[0].signal.throwIfAborted();
}
