export default {
  search: 'Søk',
  close: 'Lukk',
  loading: 'Søker…',
  results: '{} treff',
  empty: 'Ingen treff for «{}»',
  suggestion: 'Mente du «{}»?',
  more: 'Flere treff',
  widen: 'Søk på alle språk',
  offline: 'Du er frakoblet. Koble til for å søke.',
  error: 'Søket er ikke tilgjengelig.',
  retry: 'Prøv igjen',
};
