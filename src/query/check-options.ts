import { checkOptions, choiceOption, countOption } from '../base/options.js';
import { CALENDAR_UNITS } from '../schema/dates.js';
import type { ParseOptions } from './parse-options.js';

/** Checks the options that `plainQuery` has no use for. A zone or a locale is checked when a date needs it. */
export function checkGrammarOptions(options: ParseOptions): void {
  const { fuzzy, dateResolution } = options;
  choiceOption('rewrite', options.rewrite, ['constant', 'scoring']);
  countOption('phraseSlop', options.phraseSlop, 0);
  if (fuzzy !== undefined) {
    checkOptions('fuzzy', fuzzy);
    choiceOption('fuzzy.maxEdits', fuzzy.maxEdits, [0, 1, 2]);
    countOption('fuzzy.prefixLength', fuzzy.prefixLength, 0);
    countOption('fuzzy.maxExpansions', fuzzy.maxExpansions, 1, 1);
  }
  for (const unit of dateResolution instanceof Object ? Object.values(dateResolution) : [dateResolution]) {
    choiceOption('dateResolution', unit, CALENDAR_UNITS);
  }
}
