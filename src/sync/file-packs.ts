import type { FileInfo } from '../store/pages.js';
import type { Layout } from './manifest.js';
import { type Pack, packsOf, packWith, pageNumbersOf } from './packs.js';

/** What a slow phone could have downloaded during the round trip that a right guess saves. */
const MAX_GUESSED_BYTES = 32_000;

/** Finds the pages of one published file among its packs. */
export class FilePacks {
  private readonly packs: readonly Pack[];

  constructor(
    file: FileInfo,
    readonly layout: Layout,
  ) {
    this.packs = packsOf(file, layout);
  }

  with(page: number): Pack {
    return this.packs[packWith(this.packs, page)];
  }

  /** See `PagedFile`. A manifest from before `large` was listed cannot tell what a guess would cost. */
  worthGuessing(from: number, to: number): number[] {
    const { packs } = this;
    const { large, bytes } = this.layout;
    if (!large) return [];
    const pages = pageNumbersOf({ first: from, pages: to - from }).filter(
      (page) => !large.includes(packWith(packs, page)),
    );
    const cost = (new Set(pages.map((page) => this.with(page))).size * bytes) / packs.length;
    return cost <= MAX_GUESSED_BYTES ? pages : [];
  }
}
