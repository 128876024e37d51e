import type { Page } from 'playwright-core';

/** Runs `work`, and gives the milliseconds of each main-thread task over 50 ms meanwhile, whoever's code it ran. */
export async function longTasksDuring(page: Page, work: () => Promise<void>): Promise<number[]> {
  const durations = await page.evaluateHandle(() => {
    const found: number[] = [];
    const observer = new PerformanceObserver((list) => found.push(...list.getEntries().map((task) => task.duration)));
    observer.observe({ type: 'longtask' });
    return found;
  });
  await work();
  return durations.jsonValue();
}
