export default {
  search: 'Hae',
  close: 'Sulje',
  loading: 'Haetaan…',
  'results-one': '{} tulos',
  results: '{} tulosta',
  empty: 'Ei tuloksia haulle ”{}”',
  suggestion: 'Tarkoititko ”{}”?',
  more: 'Lisää tuloksia',
  widen: 'Hae kaikilla kielillä',
  offline: 'Ei verkkoyhteyttä. Haku tarvitsee yhteyden.',
  error: 'Haku ei ole käytettävissä.',
  retry: 'Yritä uudelleen',
};
