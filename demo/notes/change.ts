import { byId, type Child, fill } from '../shared/dom.js';
import { reporting } from '../shared/problems.js';

const notice = byId('notice');
const problem = byId('change-problem');

/** Makes a change to the notes, and shows what `work` says about it, or why it failed. */
export function change(work: (say: (...message: Child[]) => void) => Promise<void>): Promise<void> {
  fill(notice);
  return reporting(problem, () => work((...message) => fill(notice, ...message)));
}

/** Clears the messages as soon as the person goes on to something else. */
export function dismissMessagesOnNextAction(): void {
  const dismiss = ({ target }: Event) => {
    for (const message of [notice, problem]) if (!message.contains(target as Node)) fill(message);
  };
  for (const type of ['click', 'input']) document.addEventListener(type, dismiss, { capture: true });
}
