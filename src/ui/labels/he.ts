export default {
  search: 'חיפוש',
  close: 'סגירה',
  loading: 'מתבצע חיפוש…',
  'results-one': 'תוצאה אחת',
  results: '{} תוצאות',
  empty: 'אין תוצאות עבור ״{}״',
  suggestion: 'האם התכוונת ל״{}״?',
  more: 'תוצאות נוספות',
  widen: 'חיפוש בכל השפות',
  offline: 'אין חיבור לרשת. יש להתחבר כדי לחפש.',
  error: 'החיפוש אינו זמין.',
  retry: 'ניסיון נוסף',
};
