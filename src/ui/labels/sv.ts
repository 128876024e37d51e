export default {
  search: 'Sök',
  close: 'Stäng',
  loading: 'Söker…',
  'results-one': '{} träff',
  results: '{} träffar',
  empty: 'Inga träffar för ”{}”',
  suggestion: 'Menade du ”{}”?',
  more: 'Fler träffar',
  widen: 'Sök på alla språk',
  offline: 'Du är offline. Anslut för att söka.',
  error: 'Sökningen är inte tillgänglig.',
  retry: 'Försök igen',
};
