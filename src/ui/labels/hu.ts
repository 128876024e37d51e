export default {
  search: 'Keresés',
  close: 'Bezárás',
  loading: 'Keresés…',
  results: '{} találat',
  empty: 'Nincs találat erre: „{}”',
  suggestion: 'Erre gondolt: „{}”?',
  more: 'További találatok',
  widen: 'Keresés minden nyelven',
  offline: 'Nincs kapcsolat. A kereséshez csatlakozzon.',
  error: 'A keresés nem érhető el.',
  retry: 'Újra',
};
