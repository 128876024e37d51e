import { byId, type Child, fill } from '../shared/dom.js';
import { reporting } from '../shared/problems.js';

/** Makes a change to the notes, and shows what `work` says about it, or why it failed. */
export function change(work: (say: (...message: Child[]) => void) => Promise<void>): Promise<void> {
  const notice = byId('notice');
  fill(notice);
  return reporting(byId('change-problem'), () => work((...message) => fill(notice, ...message)));
}
