import { stemmer } from '@orama/stemmers/spanish';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

const STOP_WORDS = `a al algo algunas algunos ante antes aquel aquella como cómo con contra cual cuál cuando cuándo de del
  desde donde dónde durante e el él ella ellas ellos en entre era eran eres es esa esas ese eso esos esta está estaba
  estamos están estar estas este esto estos estoy fue fueron ha había han has hasta hay he hemos la las le les lo los
  más me mi mí mis mucho muchos muy nada ni no nos nosotros nuestra nuestro o os otra otras otro otros para pero poco por
  porque que qué quien quién quienes se sea ser será si sí sido sin sobre somos son soy su sus también tanto te ti tiene
  tienen todo todos tu tú tus u un una unas uno unos usted ustedes vosotros y ya yo`;

export default {
  name: 'spanish',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
