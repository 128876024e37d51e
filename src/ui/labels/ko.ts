export default {
  search: '검색',
  close: '닫기',
  loading: '검색 중…',
  results: '결과 {}개',
  empty: '“{}”에 대한 결과가 없습니다',
  suggestion: '“{}”을(를) 찾으셨나요?',
  more: '결과 더 보기',
  widen: '모든 언어에서 검색',
  offline: '오프라인 상태입니다. 검색하려면 연결하세요.',
  error: '검색을 사용할 수 없습니다.',
  retry: '다시 시도',
};
