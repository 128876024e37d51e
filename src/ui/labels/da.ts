export default {
  search: 'Søg',
  close: 'Luk',
  loading: 'Søger…',
  'results-one': '{} resultat',
  results: '{} resultater',
  empty: 'Ingen resultater for “{}”',
  suggestion: 'Mente du “{}”?',
  more: 'Flere resultater',
  widen: 'Søg på alle sprog',
  offline: 'Du er offline. Opret forbindelse for at søge.',
  error: 'Søgning er ikke tilgængelig.',
  retry: 'Prøv igen',
};
