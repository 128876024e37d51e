export default {
  search: 'Pretraga',
  close: 'Zatvori',
  loading: 'Pretraživanje…',
  'results-one': '{} rezultat',
  results: '{} rezultata',
  empty: 'Nema rezultata za „{}“',
  suggestion: 'Da li ste mislili „{}“?',
  more: 'Još rezultata',
  widen: 'Pretraži na svim jezicima',
  offline: 'Niste na mreži. Povežite se da biste pretraživali.',
  error: 'Pretraga nije dostupna.',
  retry: 'Pokušaj ponovo',
};
