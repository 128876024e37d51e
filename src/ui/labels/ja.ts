export default {
  search: '検索',
  close: '閉じる',
  loading: '検索中…',
  results: '{} 件の結果',
  empty: '「{}」に一致する結果はありません',
  suggestion: 'もしかして「{}」?',
  more: 'さらに表示',
  widen: 'すべての言語で検索',
  offline: 'オフラインです。検索するには接続してください。',
  error: '検索を利用できません。',
  retry: '再試行',
};
