const MAX_TICK_MILLISECONDS = 1000;
const MIN_TICKS = 4;

/**
 * A time-out that leaves out time spent asleep, and gives the function that cancels it. When a device wakes or a tab
 * thaws, every timer that is overdue fires before the answer that it waits for can come. So this counts short ticks, of
 * which a sleep of any length uses up one.
 */
export function afterAwake(milliseconds: number, expire: () => void): () => void {
  let ticks = Math.max(MIN_TICKS, Math.ceil(milliseconds / MAX_TICK_MILLISECONDS));
  const timer = setInterval(() => {
    if (--ticks > 0) return;
    clearInterval(timer);
    expire();
  }, milliseconds / ticks);
  return () => clearInterval(timer);
}
