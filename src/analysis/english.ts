import { stem } from 'porter2';
import type { Language } from './language.js';
import { SECOND_VERSION } from './versions.js';

/** Function words, with contractions as the tokenizer gives them: `don't` as `dont`, and `we'll` as `we` and `ll`. */
const STOP_WORDS = `a about above after again against all also am an and any are arent as at be because been before
  being below between both but by can cannot cant could couldnt d did didnt do does doesnt doing dont down during each
  few for from further had hadnt has hasnt have havent having he her here hers herself him himself his how i if in into
  is isnt it its itself just ll m may me might more most must my myself no nor not of off on once only or other our ours
  ourselves out over own re same shall she should shouldnt so some such than that the their theirs them themselves then
  there these they this those through to too under until up upon us ve very was wasnt we were werent what when where
  whether which while who whom whose why will with wont would wouldnt you your yours yourself yourselves`;

export const english: Language = { name: 'english', ...SECOND_VERSION, stem, stopWords: STOP_WORDS.split(/\s+/) };
