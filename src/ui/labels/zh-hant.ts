export default {
  search: '搜尋',
  close: '關閉',
  loading: '搜尋中…',
  results: '{} 筆結果',
  empty: '找不到「{}」的結果',
  suggestion: '你是不是要找「{}」？',
  more: '更多結果',
  widen: '搜尋所有語言',
  offline: '目前處於離線狀態，請連線後搜尋。',
  error: '無法使用搜尋。',
  retry: '重試',
};
