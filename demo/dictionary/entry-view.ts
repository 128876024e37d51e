import type { Explanation, Hit } from 'quern-search';
import { button, element, fill, joined } from '../shared/dom.js';
import { markedValues } from '../shared/marked-text.js';
import { reporting } from '../shared/problems.js';
import type { Entry } from './entry.js';
import { explanationTree } from './explanation.js';

/** One hit in the list. `explain` is called when someone asks why it is there. */
export function entryView({ doc, highlights = {} }: Hit, explain: () => Promise<Explanation | undefined>): HTMLElement {
  const { words, definition, examples, partOfSpeech, topic } = doc as Entry;
  const reasons = element('div', { className: 'reasons', hidden: true });
  const why = button('Why this hit?', 'link why', () => {
    reasons.hidden = !reasons.hidden;
    why.ariaExpanded = String(!reasons.hidden);
    if (reasons.hidden) return;
    void reporting(reasons, async () => {
      const explanation = await explain();
      fill(reasons, explanation ? explanationTree(explanation) : 'This entry no longer matches.');
    });
  });
  why.ariaExpanded = 'false';
  return element(
    'li',
    { className: 'hit' },
    element('h2', {}, ...joined(markedValues(words, highlights.words), ', ')),
    element('p', {}, ...markedValues([definition], highlights.definition)),
    examples.length > 0 &&
      element('p', { className: 'examples' }, ...joined(markedValues(examples, highlights.examples), ' ')),
    element(
      'div',
      { className: 'meta' },
      element('span', { className: 'tag' }, partOfSpeech),
      topic && element('span', {}, topic),
      why,
    ),
    reasons,
  );
}
