export default {
  search: 'Suchen',
  close: 'Schließen',
  loading: 'Suche läuft…',
  'results-one': '{} Ergebnis',
  results: '{} Ergebnisse',
  empty: 'Keine Ergebnisse für „{}“',
  suggestion: 'Meinten Sie „{}“?',
  more: 'Weitere Ergebnisse',
  widen: 'In allen Sprachen suchen',
  offline: 'Sie sind offline. Die Suche braucht eine Verbindung.',
  error: 'Die Suche ist nicht verfügbar.',
  retry: 'Erneut versuchen',
};
