import { type Note, noteOf } from './note.js';

const SAMPLES = [
  ['Sourdough', 'Feed the starter the night before. 500 g stone-ground flour, 350 g water, 10 g salt. Bake at 240 °C.'],
  ['Visit the watermill', 'Open on Sundays. They still grind rye between two stones, and sell the flour at the door.'],
  ['Garden, spring', 'Sow beans after the last frost. Prune the apple tree, and move the rhubarb into the sun.'],
  ['Bicycle', 'The rear brake rubs and the chain is stretched. Order brake pads before riding to the coast.'],
  ['Packing for Lisbon', 'Passport, walking shoes, a light jacket. Find a café that bakes pastéis de nata.'],
  ['What a segment is', 'Every commit writes a small index that never changes. Merging rewrites several as one.'],
  ['What deleting does', 'A deleted note is only marked, and drawn hatched. The next merge leaves it out for good.'],
];

/** Notes to try the page with. Adding them again replaces them. */
export function sampleNotes(): Note[] {
  return SAMPLES.map(([title, body], i) => noteOf(title, body, `sample:${i}`));
}
