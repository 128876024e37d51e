export default {
  search: '搜索',
  close: '关闭',
  loading: '正在搜索…',
  results: '{} 条结果',
  empty: '未找到“{}”的结果',
  suggestion: '你是不是要找“{}”？',
  more: '更多结果',
  widen: '在所有语言中搜索',
  offline: '当前处于离线状态，请联网后搜索。',
  error: '搜索不可用。',
  retry: '重试',
};
