export default {
  search: 'Rechercher',
  close: 'Fermer',
  loading: 'Recherche…',
  'results-one': '{} résultat',
  results: '{} résultats',
  empty: 'Aucun résultat pour «\u00a0{}\u00a0»',
  suggestion: 'Vouliez-vous dire «\u00a0{}\u00a0»\u00a0?',
  more: 'Plus de résultats',
  widen: 'Rechercher dans toutes les langues',
  offline: 'Vous êtes hors ligne. Connectez-vous pour rechercher.',
  error: 'La recherche est indisponible.',
  retry: 'Réessayer',
};
