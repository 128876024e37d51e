import { type Browser, type BrowserContext, chromium, type LaunchOptions } from 'playwright-core';
import { findChromium } from './find-chromium.js';

export { bundle, type Site, serve } from './serve.js';

/** Reaches the test servers, but is no secure context: it has no Web Locks and no `crypto.subtle`. */
const INSECURE_HOST = 'insecure.test';

/** The address of a test server as a plain-HTTP site would have it. */
export function insecure(url: string): string {
  return url.replace('127.0.0.1', INSECURE_HOST);
}

/**
 * The first kind draw the browser's own toolbar in a renderer for each window, which doubles the cost of a page. The flag
 * replaces Playwright's, so the second kind repeats those of its list that matter here.
 */
const DISABLED_FEATURES = [
  'InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxPopup,WebUIReloadButton',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades',
  'MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch',
];

function launchOptions(args: string[] = []): LaunchOptions {
  // No name resolves to anything but loopback.
  const hosts = `MAP ${INSECURE_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`;
  const quiet = ['--disable-gpu', '--disable-quic', '--no-proxy-server', `--host-resolver-rules=${hosts}`];
  return { ...findChromium(), args: [...quiet, `--disable-features=${DISABLED_FEATURES}`, ...args], timeout: 120_000 };
}

/** A headless browser. Each of its contexts has storage of its own, in memory. */
export function launchBrowser(args?: string[]): Promise<Browser> {
  return chromium.launch(launchOptions(args));
}

/** A headless browser whose storage is on disk in the folder `profile`, and so is there for the next one. */
export function launchProfile(profile: string, args?: string[]): Promise<BrowserContext> {
  return chromium.launchPersistentContext(profile, launchOptions(args));
}

/** Gives a function that ends every process of a browser at once, as a crash would. */
export async function prepareKill(context: BrowserContext): Promise<() => Promise<void>> {
  const browser = context.browser() as Browser;
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const [main] = processInfo.filter(({ type }) => type === 'browser');
  return async () => {
    const gone = new Promise((resolve) => browser.once('disconnected', resolve));
    // Playwright starts the browser as the leader of a process group, where there are such groups.
    process.kill(process.platform === 'win32' ? main.id : -main.id, 'SIGKILL');
    await gone;
  };
}
