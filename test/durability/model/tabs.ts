import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { launchProfile, prepareKill } from '../../support/chromium.js';
import { temporaryFolder } from '../../support/temporary.js';
import { visitWithTools } from '../tabs.js';
import type { Operation, Outcome } from './operations.js';
import { type Stage, WRITERS } from './run.js';

declare const perform: (operation: Operation) => Promise<Outcome>;

/** Longer than other tabs wait for a lock. */
const LONG_PAUSE_MILLISECONDS = 11_000;

/** Stops processes for a while. A negative id stands for a group. */
export async function pause(ids: number[], milliseconds: number): Promise<void> {
  const signalAll = (signal: NodeJS.Signals) => {
    for (const id of ids) {
      try {
        process.kill(id, signal);
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    }
  };
  signalAll('SIGSTOP');
  await sleep(milliseconds).finally(() => signalAll('SIGCONT'));
}

export async function processIds(context: BrowserContext, kind: 'browser' | 'renderer'): Promise<number[]> {
  const session = await (context.browser() as Browser).newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo.filter(({ type }) => type === kind).map(({ id }) => id);
}

/** Tabs of one browser. In each round a tab is closed, some of the tabs' processes are stopped, or the browser is killed. */
export async function tabStage(url: string): Promise<Stage> {
  const profile = temporaryFolder();
  let browser = await launchProfile(profile);
  onTestFinished(() => browser.close());
  /** The last one inspects. */
  const tabs: Page[] = [];
  const busy = new Set<Page>();
  const openTabs = async () => {
    if (!browser.browser()?.isConnected()) browser = await launchProfile(profile);
    for (let i = 0; i <= WRITERS; i++) {
      if (tabs[i] && !tabs[i].isClosed()) continue;
      tabs[i] = await visitWithTools(browser, url);
      await tabs[i].evaluate(() => {
        const open = () => quern.openIndex('model', tools.model.OPTIONS);
        Object.assign(globalThis, { perform: tools.model.writerOf(open, () => quern.deleteIndex('model')) });
      });
    }
  };
  await openTabs();
  const stage: Stage = {
    faults: 0,
    async perform(writer, operation) {
      const tab = tabs[writer];
      busy.add(tab);
      try {
        return await tab.evaluate((given) => perform(given), operation);
      } catch (error) {
        if (/closed|crashed/.test(error.message)) return { died: true };
        throw error;
      } finally {
        busy.delete(tab);
      }
    },
    async disturb(random) {
      const [delay, choice, kind] = [80 * random.next(), random.next(), random.next()];
      const [renderers, kill] = await Promise.all([processIds(browser, 'renderer'), prepareKill(browser)]);
      await sleep(delay);
      const tab = [...busy][Math.floor(choice * busy.size)];
      if (!tab) return;
      stage.faults++;
      if (kind < 0.05) return kill();
      if (kind < 0.35) return tab.close();
      const some = renderers.filter((_, i) => i % 2 === Math.round(choice));
      await pause(some, kind < 0.38 ? LONG_PAUSE_MILLISECONDS : 5 * delay);
    },
    async inspect() {
      await openTabs();
      return tabs[WRITERS].evaluate(async () => tools.model.inspect(await quern.openIndex('model')));
    },
  };
  return stage;
}
