/** Gives a function whose every call aborts the signal that it gave before, so that only the latest work goes on. */
export function latestOnly(): () => AbortSignal {
  let controller: AbortController | undefined;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
