export default {
  search: 'Buscar',
  close: 'Cerrar',
  loading: 'Buscando…',
  'results-one': '{} resultado',
  results: '{} resultados',
  empty: 'No hay resultados para «{}»',
  suggestion: '¿Quisiste decir «{}»?',
  more: 'Más resultados',
  widen: 'Buscar en todos los idiomas',
  offline: 'No hay conexión. Conéctate para buscar.',
  error: 'La búsqueda no está disponible.',
  retry: 'Reintentar',
};
