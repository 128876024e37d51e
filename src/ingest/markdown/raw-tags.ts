import { Parser } from 'htmlparser2';
import { escapeHtml } from '../../search/highlight/fragments.js';
import { wordSet } from '../html/regions.js';
import { isComponent, propHtml } from './props.js';

const MARKUP =
  /<!--(?:(?!<!--)[\s\S])*?-->|<[!?][^<>-]*>|<(\/?)([a-z][\w.:-]*)((?:[\s/](?:[^<>"']|"[^"]*"|'[^']*')*)?)>|</gi;
const VOID_TAGS = wordSet('area base br col embed hr img input link meta param source track wbr');
/** People and HTML itself leave these open, and no text is lost by it. */
const OFTEN_OPEN = wordSet('a b center dd div dt em font i li p span strong sub sup td th tr u ul');
/** HTML would hide what these enclose, and Markdown's renderers show them as text. */
const NEVER_TAGS = wordSet('title textarea');
/** In VitePress, what this encloses is shown by the component around it. */
const SLOT_TAG = 'template';

interface Tag {
  readonly text: string;
  readonly name: string;
  readonly attributes: string;
  /** Its place among the pieces of the page. */
  readonly at: number;
}

/**
 * Makes the tags that an author wrote in Markdown safe to read as HTML, where one that is never closed would take the
 * rest of the page. Such a tag is a word of the prose, as in "run <script>". Components give their text props.
 */
export function mendRawTags(html: string): string {
  const pieces: string[] = [];
  const open: Tag[] = [];
  const openCounts = new Map<string, number>();
  const pop = () => {
    const tag = open.pop() as Tag;
    openCounts.set(tag.name, (openCounts.get(tag.name) as number) - 1);
    return tag;
  };
  const leaveOpen = (tag: Tag) => {
    pieces[tag.at] = unclosed(tag);
  };
  let end = 0;
  for (const match of html.matchAll(MARKUP)) {
    const [text, slash, written, attributes] = match;
    pieces.push(html.slice(end, match.index));
    end = match.index + text.length;
    if (written === undefined) {
      pieces.push(text === '<' ? '&lt;' : '');
      continue;
    }
    const name = isComponent(written) ? written : written.toLowerCase();
    const tag = { text, name, attributes, at: pieces.length };
    const isHtml = !isComponent(name) && name !== SLOT_TAG;
    if (NEVER_TAGS.has(name)) {
      pieces.push(escapeHtml(text));
    } else if (slash) {
      const isPaired = !!openCounts.get(name);
      while (isPaired && open.at(-1)?.name !== name) leaveOpen(pop());
      if (isPaired) pop();
      pieces.push(isPaired && isHtml ? text : ' ');
    } else if (VOID_TAGS.has(name)) {
      pieces.push(text);
    } else if (attributes.endsWith('/')) {
      pieces.push(isHtml ? `${text}</${name}>` : propsOf(tag));
    } else {
      pieces.push(isHtml ? text : propsOf(tag));
      open.push(tag);
      openCounts.set(name, (openCounts.get(name) ?? 0) + 1);
    }
  }
  for (const tag of open) leaveOpen(tag);
  return pieces.join('') + html.slice(end);
}

function unclosed(tag: Tag): string {
  const { name, text, attributes } = tag;
  if (OFTEN_OPEN.has(name)) return name === 'a' ? text : `<${name}>`;
  return isComponent(name) && attributes.includes('=') ? propsOf(tag) : escapeHtml(text);
}

function propsOf({ attributes }: Tag): string {
  let html = ' ';
  const onattribute = (name: string, value: string) => {
    html += value === '' ? '' : propHtml(name, value);
  };
  new Parser({ onattribute }, { lowerCaseAttributeNames: false }).end(`<x${attributes}>`);
  return html;
}
