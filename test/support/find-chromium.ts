import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

export interface Chromium {
  executablePath: string;
  /** The environment to start it in. */
  env: NodeJS.ProcessEnv;
}

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));

let found: Chromium | undefined;

/**
 * The browser that QUERN_CHROMIUM names; or else one on PATH or in a usual place; or else, and if the setting is
 * `bundled`, the one in the package @sparticuz/chromium. Throws if there is none, so that no test is ever skipped.
 */
export function findChromium(): Chromium {
  found ??= search(process.env.QUERN_CHROMIUM);
  return found;
}

function search(setting: string | undefined): Chromium {
  if (setting === 'bundled') return bundledChromium();
  const candidates = setting ? [setting, ...onPath(setting)] : [...COMMANDS.flatMap(onPath), ...usualPlaces()];
  const executablePath = candidates.find(isWorking);
  if (executablePath) return { executablePath, env: process.env };
  if (setting) throw new Error(`QUERN_CHROMIUM is ${JSON.stringify(setting)}, which is not a browser that starts.`);
  return bundledChromium();
}

function onPath(command: string): string[] {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, file));
}

function usualPlaces(): string[] {
  const macApps = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((app) => `${app}.app/Contents/MacOS/${app}`);
  const windowsApps = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  const windowsFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((key) => process.env[key] ?? []);
  return [
    '/opt/google/chrome/chrome',
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) => macApps.map((app) => join(folder, app))),
    ...windowsFolders.flatMap((folder) => windowsApps.map((app) => join(folder, app))),
  ];
}

/** Ubuntu's `chromium-browser` can be a stub that only asks for a snap. On Windows, `--version` opens a window. */
function isWorking(path: string): boolean {
  return existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);
}

function bundledChromium(): Chromium {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need a browser. Install Chrome or Chromium, or set QUERN_CHROMIUM to the path of one.');
  }
  const source = join(MODULES, '@sparticuz/chromium');
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  const home = join(MODULES, '.cache', `chromium-${version}`);
  if (!existsSync(home)) unpack(join(source, 'bin'), home);
  const libraries = [join(home, 'lib'), process.env.LD_LIBRARY_PATH ?? []].flat().join(delimiter);
  return {
    executablePath: join(home, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: libraries, FONTCONFIG_FILE: join(home, 'fonts.conf') },
  };
}

/** The package's own unpacking leaves out the libraries, and is not safe for test files that run at once. */
function unpack(archives: string, home: string): void {
  mkdirSync(dirname(home), { recursive: true });
  const draft = mkdtempSync(`${home}-`);
  const inflated = (name: string) => brotliDecompressSync(readFileSync(join(archives, `${name}.br`)));
  try {
    writeFileSync(join(draft, 'chromium'), inflated('chromium'), { mode: 0o755 });
    for (const name of ['al2023.tar', 'swiftshader.tar', 'fonts.tar']) {
      execFileSync('tar', ['-xf', '-', '--no-same-owner', '-C', draft], { input: inflated(name) });
    }
    const fonts = '<dir prefix="relative">fonts</dir><dir>/usr/share/fonts</dir>';
    const cache = '<cachedir prefix="xdg">fontconfig</cachedir>';
    writeFileSync(join(draft, 'fonts.conf'), `<fontconfig>${fonts}${cache}</fontconfig>`);
    renameSync(draft, home);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(home)) throw error;
  }
}
