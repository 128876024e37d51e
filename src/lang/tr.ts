import { stemmer } from '@orama/stemmers/turkish';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

const STOP_WORDS = `acaba ama ancak bana bazı belki ben beni benim bile bir biri birkaç biz bize bizi bizim böyle bu buna
  bunlar bunu bunun çok çünkü da daha de değil diye eğer en fakat gibi göre hangi hem hep hepsi her hiç için ile ise
  kadar kendi ki kim mı mi mu mü nasıl ne neden nerede niçin o olan olarak ona onlar onu onun öyle sana sen seni senin
  siz size sizin şey şu şunu tüm ve veya ya yani`;

export default {
  name: 'turkish',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS.split(/\s+/),
  lowercase: (word) => word.replaceAll('I', 'ı').replaceAll('İ', 'i').toLowerCase(),
} satisfies Language;
