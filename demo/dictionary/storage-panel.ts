import type { Progress, TaskOptions } from 'quern-search';
import { byId } from '../shared/dom.js';
import { formatBytes, formatNumber, formatTimeSince } from '../shared/format.js';
import { reporting } from '../shared/problems.js';
import type { Dictionary } from './dictionary.js';
import { fetchCatalog } from './source.js';

/** A way to bring the dictionary onto the device. */
interface Task {
  doing: string;
  formatAmount(amount: number): string;
  run(options: Required<TaskOptions>): Promise<void>;
}

const panel = byId('storage');
const status = byId('storage-status');
const amount = byId('storage-amount');
const bar = byId<HTMLProgressElement>('storage-progress');
const problem = byId('storage-problem');

/** Runs the panel that says where the dictionary is, and moves it. `onMoved` is called when searches have a new index. */
export async function startStoragePanel(dictionary: Dictionary, onMoved: () => void): Promise<void> {
  const start = (task: Task) => reporting(problem, () => runTask(dictionary, task).then(onMoved));
  byId('build').onclick = () =>
    start({ doing: 'Indexing in a worker', formatAmount: formatNumber, run: (options) => dictionary.build(options) });
  byId('sync').onclick = () =>
    start({ doing: 'Syncing the index', formatAmount: formatBytes, run: (options) => dictionary.sync(options) });
  byId('remove').onclick = () =>
    reporting(problem, async () => {
      await dictionary.remove();
      await showHome(dictionary);
      onMoved();
    });
  await reporting(problem, () => showHome(dictionary));
}

async function runTask(dictionary: Dictionary, { doing, formatAmount, run }: Task): Promise<void> {
  const controller = new AbortController();
  byId('cancel').onclick = () => controller.abort();
  bar.removeAttribute('value');
  show('working', `${doing}…`, '');
  const onProgress = ({ done, total }: Progress) => {
    if (!total) return;
    bar.value = done / total;
    amount.textContent = `${formatAmount(done)} of ${formatAmount(total)}`;
  };
  const started = performance.now();
  try {
    await run({ onProgress, signal: controller.signal });
  } finally {
    await showHome(dictionary, ` in ${formatTimeSince(started)}`);
  }
}

async function showHome(dictionary: Dictionary, duration = ''): Promise<void> {
  const { home } = dictionary;
  if (home === 'host') {
    show(
      home,
      'Take it offline',
      'Sync the prebuilt index, or build it here. Until then, searches fetch what they need.',
    );
    byId('sync-size').textContent = formatBytes((await fetchCatalog()).publishedBytes);
    return;
  }
  const { documents, bytes } = await (await dictionary.index()).stats();
  const title = home === 'indexed' ? 'Indexed on this device' : 'Synced to this device';
  show(home, title + duration, `${formatNumber(documents)} entries · ${formatBytes(bytes)}`);
}

/** The style sheet shows the controls that belong to `state`. */
function show(state: string, title: string, detail: string): void {
  const hadFocus = panel.contains(document.activeElement);
  panel.dataset.state = state;
  status.textContent = title;
  amount.textContent = detail;
  if (hadFocus) panel.focus({ preventScroll: true });
}
