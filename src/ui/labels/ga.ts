export default {
  search: 'Cuardaigh',
  close: 'Dún',
  loading: 'Á chuardach…',
  results: 'Torthaí: {}',
  empty: 'Níl aon torthaí ar “{}”',
  suggestion: 'An é “{}” a bhí i gceist agat?',
  more: 'Tuilleadh torthaí',
  widen: 'Cuardaigh i ngach teanga',
  offline: 'Tá tú as líne. Ceangail chun cuardach a dhéanamh.',
  error: 'Níl an cuardach ar fáil.',
  retry: 'Bain triail eile as',
};
