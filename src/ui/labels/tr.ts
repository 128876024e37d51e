export default {
  search: 'Ara',
  close: 'Kapat',
  loading: 'Aranıyor…',
  results: '{} sonuç',
  empty: '“{}” için sonuç yok',
  suggestion: 'Bunu mu demek istediniz: “{}”?',
  more: 'Daha fazla sonuç',
  widen: 'Tüm dillerde ara',
  offline: 'Çevrimdışısınız. Aramak için bağlanın.',
  error: 'Arama kullanılamıyor.',
  retry: 'Yeniden dene',
};
