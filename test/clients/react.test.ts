// @vitest-environment happy-dom
import { createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, onTestFinished, test } from 'vitest';
import { useSearch } from '../../src/react.js';
import { indexOf } from '../support/small-index.js';

function Probe({ call: [source, query, options], show }) {
  const { hits, error, isPending } = useSearch(source, query, { ...options });
  show({ ids: hits.map(({ id }) => id), error: error?.message, isPending });
  return null;
}

/** Gives a function that renders the hook with its arguments, and what the hook gave last. */
function mount() {
  const root = createRoot(document.createElement('div'));
  onTestFinished(() => root.unmount());
  let state;
  const show = (shown) => (state = shown);
  const render = (...call) => root.render(createElement(StrictMode, null, createElement(Probe, { call, show })));
  return { render, shown: () => expect.poll(() => state) };
}

test('it follows its arguments and commits, and reports errors', async () => {
  const index = await indexOf(['stone mill', 'sieve']);
  const opening = Promise.resolve(index);
  const { render, shown } = mount();
  render(undefined, 'mill');
  await shown().toEqual({ ids: [], isPending: true });
  render(opening, 'mill');
  await shown().toEqual({ ids: [1], isPending: false });
  await index.add({ id: 3, body: 'mill' });
  await shown().toEqual({ ids: [3, 1], isPending: false });
  render(opening, 'mill', { limit: -1 });
  await shown().toMatchObject({ ids: [], error: expect.stringContaining('limit') });
  render(opening, 'mill', { limit: 1 });
  await shown().toEqual({ ids: [3], isPending: false });
});

test('a stale search is aborted and never shown, and equal options search nothing anew', async () => {
  const searches = [];
  let subscribers = 0;
  const source = {
    search: (query, { signal }) => new Promise((resolve) => searches.push({ query, signal, resolve })),
    subscribe: () => ++subscribers && (() => subscribers--),
  };
  const { render, shown } = mount();
  render(source, 'a', { sort: ['x'] });
  await expect.poll(() => searches.length).toBe(1);
  render(source, 'ab', { sort: ['x'] });
  await expect.poll(() => searches.length).toBe(2);
  searches[1].resolve({ hits: [{ id: 'new' }] });
  searches[0].resolve({ hits: [{ id: 'stale' }] });
  await shown().toEqual({ ids: ['new'], isPending: false });

  render(source, 'abc', { sort: ['x'] });
  await shown().toEqual({ ids: ['new'], isPending: true });
  render(null, 'abc');
  await expect.poll(() => subscribers).toBe(0);
  expect(searches.map(({ query, signal }) => [query, signal.aborted])).toEqual([
    ['a', true],
    ['ab', true],
    ['abc', true],
  ]);
});
