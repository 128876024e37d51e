export default {
  search: 'Zoeken',
  close: 'Sluiten',
  loading: 'Bezig met zoeken…',
  'results-one': '{} resultaat',
  results: '{} resultaten',
  empty: 'Geen resultaten voor ‘{}’',
  suggestion: 'Bedoelde je ‘{}’?',
  more: 'Meer resultaten',
  widen: 'In alle talen zoeken',
  offline: 'Je bent offline. Maak verbinding om te zoeken.',
  error: 'Zoeken is niet beschikbaar.',
  retry: 'Opnieuw proberen',
};
