import { remembered } from '../../base/lazy.js';
import type { Section } from '../html/page.js';

/** Text of weight 0 is still found, and in some order. */
const MIN_WEIGHT = 0.01;

/** Text of one section that is indexed as one document. */
export type WeighedText = {
  body: string;
  /** What its score is multiplied by, if that is under 1. */
  weight?: number;
  /** Its passages that weigh more than 1, again, by their weight. */
  stressed?: Record<string, string[]>;
};

/**
 * A section's text, as its author has weighed it. Light text is parted from the rest, since a whole document's score is
 * all that can be lowered. The first part is the one that goes with the heading.
 */
export function weighText({ heading, text, headingWeight, passages }: Section): WeighedText[] {
  if (!passages && headingWeight === undefined) return [{ body: text }];
  const all = passages ?? [{ text, weight: 1 }];
  const parts = new Map<number, string[]>([[lightness(headingWeight ?? 1), []]]);
  for (const passage of all) remembered(parts, lightness(passage.weight), (): string[] => []).push(passage.text);
  const stressed: Record<string, string[]> = {};
  for (const passage of [{ text: heading, weight: headingWeight ?? 1 }, ...all]) {
    // Each weight takes a field, so they go in steps of a half.
    const step = Math.ceil(2 * passage.weight) / 2;
    if (step > 1) stressed[step] = [...(stressed[step] ?? []), passage.text];
  }
  return Array.from(parts, ([weight, texts]) => ({
    body: parts.size === 1 ? text : texts.join(' '),
    ...(weight < 1 ? { weight } : Object.keys(stressed).length > 0 && { stressed }),
  }));
}

/** The boost of `stressed.WEIGHT` beside the body's. With its match there, a word counts as the square of its weight. */
export function stressBoost(weight: number): number {
  return weight ** 2 - 1;
}

function lightness(weight: number): number {
  return Math.min(Math.max(weight, MIN_WEIGHT), 1);
}
