export default {
  search: 'Pesquisar',
  close: 'Fechar',
  loading: 'A pesquisar…',
  'results-one': '{} resultado',
  results: '{} resultados',
  empty: 'Sem resultados para «{}»',
  suggestion: 'Quis dizer «{}»?',
  more: 'Mais resultados',
  widen: 'Pesquisar em todos os idiomas',
  offline: 'Está offline. Ligue-se para pesquisar.',
  error: 'A pesquisa não está disponível.',
  retry: 'Tentar novamente',
};
