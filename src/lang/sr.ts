import { stemmer } from '@orama/stemmers/serbian';
import type { Language } from '../analysis/language.js';

const STOP_WORDS = `a ako ali bi bila bili bilo bio biti će da do ga i ih ili iz ja je jer još kad kada kako kao koja koje
  koji li me mi na ne nego ni nije o od on ona oni ono ova ovaj ovo pa po sa sam se si smo ste su šta što ta taj te ti to u
  uz već vi za а ако али би била били било био бити ће да до га и их или из ја је јер још кад када како као која које који
  ли ме ми на не него ни није о од он она они оно ова овај ово па по са сам се си смо сте су шта што та тај те ти то у уз
  већ ви за`;

export default {
  name: 'serbian',
  version: 1,
  notes: true,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
