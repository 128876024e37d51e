import { sumOf } from '../../base/arrays.js';
import type { Passage, Section } from './page.js';
import type { Region } from './regions.js';

export type Heading = Omit<Section, 'text' | 'terms' | 'passages'>;

/** A paragraph, a cell, a heading or the like. */
export interface Block {
  readonly text: string;
  readonly region: Region;
  /** The heading that it is under, or that it is. */
  readonly under: Heading;
  readonly isHeading: boolean;
  /** Those that it defines. */
  readonly terms?: readonly string[];
  readonly passages?: readonly Passage[];
}

export interface Outline {
  text: string;
  sections: Section[];
  title: string;
}

const BLOCK_GAP = '\n\n';

/**
 * Keeps the blocks that are the page's main content, and groups them under their headings. `title` is its `<title>`.
 * With `isMarked`, only what is marked as content counts, even if that is nothing.
 */
export function outlineOf(blocks: readonly Block[], title: string, isMarked = false): Outline {
  let content = isMarked ? blocks.filter(({ region }) => region === 'included') : mainContent(blocks);
  const isMain = (block: Block) => block.isHeading && block.under.level === 1 && !namesSite(block, title);
  // It may stand above the main content.
  const main = content.find(isMain) ?? blocks.find(isMain);
  if (main && !isMarked && !content.includes(main) && content[0]?.region !== 'included') content = [main, ...content];
  const titleHeading = title === '' ? (main ?? content.find((block) => block.isHeading)) : main;

  const lead: Heading = { heading: '', level: 0 };
  const texts = new Map<Heading, Block[]>([[lead, []]]);
  let latest = lead;
  for (const block of content) {
    const { under, isHeading } = block;
    if (isHeading) {
      latest = under;
      texts.set(under, []);
    } else {
      // A block's own heading may have been left out, as a sidebar's is.
      (texts.get(under) ?? texts.get(latest))?.push(block);
    }
  }
  if (texts.get(lead)?.length === 0) texts.delete(lead);
  return {
    text: content.map((block) => block.text).join(BLOCK_GAP),
    sections: Array.from(texts, ([heading, parts]) => sectionOf(heading, parts)),
    title:
      titleHeading && (title === '' || letters(title).includes(letters(titleHeading.text))) ? titleHeading.text : title,
  };
}

function sectionOf(heading: Heading, blocks: readonly Block[]): Section {
  const terms = [...new Set(blocks.flatMap((block) => block.terms ?? []))];
  const text = blocks.map((block) => block.text).join(BLOCK_GAP);
  return { ...heading, text, ...(terms.length > 0 && { terms }), ...joinPassages(blocks) };
}

/** The passages of several texts in a row, if any of them has weights. */
export function joinPassages(parts: readonly Pick<Block, 'text' | 'passages'>[]): Pick<Section, 'passages'> {
  if (!parts.some(({ passages }) => passages)) return {};
  return { passages: parts.flatMap(({ text, passages }) => passages ?? (text ? [{ text, weight: 1 }] : [])) };
}

function mainContent(blocks: readonly Block[]): Block[] {
  const within = (...regions: Region[]) => blocks.filter((block) => regions.includes(block.region));
  for (const marked of [within('included'), within('main')]) if (marked.length > 0) return marked;
  // An article that holds little of the page is a teaser or a comment.
  const size = (some: Block[]) => sumOf(some, (block) => block.text.length);
  const [articles, body] = [within('article'), within('article', 'body')];
  if (size(articles) > 0.75 * size(body)) return articles;
  return body.length > 0 ? body : within('chrome', 'banner');
}

/** Whether a heading outside the content is the site's name, which `<title>` puts after the page's. */
function namesSite({ text, region }: Block, title: string): boolean {
  if (region !== 'body' && region !== 'banner') return region === 'chrome';
  const parts = title.split(/ [-–—|·•»:]+ /);
  return parts.length > 1 && letters(parts[parts.length - 1]) === letters(text);
}

/** What is left of a title when case, spaces and signs are set aside. */
export function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}
