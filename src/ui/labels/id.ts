export default {
  search: 'Cari',
  close: 'Tutup',
  loading: 'Mencari…',
  results: '{} hasil',
  empty: 'Tidak ada hasil untuk “{}”',
  suggestion: 'Mungkin maksud Anda “{}”?',
  more: 'Hasil lainnya',
  widen: 'Cari dalam semua bahasa',
  offline: 'Anda sedang luring. Sambungkan untuk mencari.',
  error: 'Pencarian tidak tersedia.',
  retry: 'Coba lagi',
};
