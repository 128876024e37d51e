export default {
  search: 'Pesquisar',
  close: 'Fechar',
  loading: 'Pesquisando…',
  'results-one': '{} resultado',
  results: '{} resultados',
  empty: 'Nenhum resultado para “{}”',
  suggestion: 'Você quis dizer “{}”?',
  more: 'Mais resultados',
  widen: 'Pesquisar em todos os idiomas',
  offline: 'Você está offline. Conecte-se para pesquisar.',
  error: 'A pesquisa não está disponível.',
  retry: 'Tentar novamente',
};
