import { partitionPoint } from '../base/arrays.js';
import type { FileInfo } from '../store/pages.js';

/** How a file is cut into packs: `span` pages in each but the last, or `runs[n]` pages in pack `n`. */
export type Cut =
  | { readonly span: number; readonly runs?: undefined }
  | { readonly runs: readonly number[]; readonly span?: undefined };

/** Consecutive pages of one file, which are downloaded together. */
export interface Pack {
  /** Says which pages of which file. It is the pack's key on a shelf, and is in it, so that none can pass for another. */
  readonly name: string;
  readonly file: string;
  /** The number of its first page. */
  readonly first: number;
  readonly pages: number;
}

/** The packs that a file is cut into, in order. */
export function packsOf({ name: file, pages: total }: FileInfo, { span, runs }: Cut): Pack[] {
  const packs: Pack[] = [];
  for (let first = 0; first < total; ) {
    const pages = runs ? runs[packs.length] : Math.min(span, total - first);
    packs.push({ name: runs ? `${file}-p${first}-${pages}` : `${file}-${span}-${packs.length}`, file, first, pages });
    first += pages;
  }
  return packs;
}

export function pageNumbersOf({ first, pages }: Pick<Pack, 'first' | 'pages'>): number[] {
  return Array.from({ length: pages }, (_, i) => first + i);
}

/** The index, among a file's packs, of the one with this page. */
export function packWith(packs: readonly Pack[], page: number): number {
  return partitionPoint(0, packs.length, (i) => packs[i].first > page) - 1;
}

/** The name of a file on the host. No host hides or refuses this extension, or takes it for an encoding. */
export function partName(pack: Pack, part = 0): string {
  return `${pack.name}${part ? `-${part}` : ''}.bin`;
}
