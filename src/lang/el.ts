import { stemmer } from '@orama/stemmers/greek';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

const STOP_WORDS = `αλλά αν αντί από αυτά αυτές αυτή αυτό αυτοί αυτός αυτούς αυτών για δε δεν εάν είμαι είμαστε είναι είσαι
  είστε εκείνα εκείνες εκείνη εκείνο εκείνοι εκείνος εκείνους εκείνων ένα ένας ενώ επί η ή ήταν θα ίσως και κατά κι μα με
  μετά μη μην μια μία να ο οι όμως όπως όσο ότι παρά ποια ποιες ποιο ποιοι ποιος ποιους ποιων που πού προς πως πώς σε στα
  στη στην στις στο στον στους τα τη την της τι τις το τον τότε του τους των ως`;

export default {
  name: 'greek',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
