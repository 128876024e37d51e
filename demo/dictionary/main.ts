// The dictionary page. The form holds what is searched for, and the address mirrors it.
import { NetworkError } from 'quern-search';
import { byId } from '../shared/dom.js';
import { latestOnly } from '../shared/latest.js';
import { reporting } from '../shared/problems.js';
import { Dictionary } from './dictionary.js';
import { showFacets } from './facets.js';
import { showResults } from './results.js';
import { startStoragePanel } from './storage-panel.js';
import { Suggestions } from './suggestions.js';

const form = byId<HTMLFormElement>('search');
const input = byId<HTMLInputElement>('query');
const opening = Dictionary.open();
const nextSignal = latestOnly();
const suggestions = new Suggestions((text) => {
  input.value = text;
  input.focus();
  search();
});

function search(): void {
  const signal = nextSignal();
  const filled = [...new FormData(form)].filter(([, value]) => value !== '');
  const values = new URLSearchParams(filled as string[][]);
  history.replaceState(null, '', filled.length > 0 ? `?${values}` : location.pathname);
  void reporting(byId('problem'), async () => {
    const text = input.value;
    const isBlank = text.trim() === '';
    if (isBlank) suggestions.showExamples();
    try {
      const index = await (await opening).index();
      const result = await showResults(index, values, signal);
      byId('results').hidden = false;
      if (!isBlank) await suggestions.showFor(text, result, index, signal);
    } catch (error) {
      signal.throwIfAborted();
      byId('results').hidden = true;
      if (!(error instanceof NetworkError)) throw error;
      throw new Error('That part of the dictionary is not on this device. Reconnect, then sync or index it.');
    }
  });
}

function restoreForm(values: URLSearchParams): void {
  input.value ||= values.get('q') ?? '';
  byId<HTMLSelectElement>('sort').value = values.get('sort') ?? '';
  showFacets({}, values);
}

restoreForm(new URLSearchParams(location.search));
form.addEventListener('input', search);
form.addEventListener('submit', (event) => event.preventDefault());
addEventListener('online', search);
search();

void reporting(byId('storage-problem'), async () => {
  const dictionary = await opening;
  await startStoragePanel(dictionary, search);
  // A copy stays as it is until it is synced again. With no network, it is good as it is.
  if (dictionary.home === 'synced') dictionary.sync().catch(() => {});
});
