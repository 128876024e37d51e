export default {
  search: 'Cerca',
  close: 'Chiudi',
  loading: 'Ricerca in corso…',
  'results-one': '{} risultato',
  results: '{} risultati',
  empty: 'Nessun risultato per «{}»',
  suggestion: 'Forse cercavi «{}»?',
  more: 'Altri risultati',
  widen: 'Cerca in tutte le lingue',
  offline: 'Sei offline. Connettiti per cercare.',
  error: 'La ricerca non è disponibile.',
  retry: 'Riprova',
};
