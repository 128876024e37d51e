import { Marked, Tokenizer } from 'marked';
import { mendRawTags } from './raw-tags.js';

const OWN_ANCHOR = /\s*\{:?\s*#([^\s}"]+)\s*\}\s*$/;
/** What opens a block of HTML that lasts, past blank lines, until its end mark. */
const RAW_BLOCK = /^ {0,3}<(?:(script|pre|style|textarea)(?=[\s>])|(!--)|\?)/i;

const markdown = new Marked({
  tokenizer: {
    // A line of prose may start with <script>, and the end mark be missing, or stand in a later example.
    html(source) {
      const token = Tokenizer.prototype.html.call(this, source);
      const [opener, name, comment] = RAW_BLOCK.exec(token?.raw ?? '') ?? [];
      if (!token || !opener) return token;
      const end = token.raw.toLowerCase().indexOf(name ? `</${name.toLowerCase()}>` : comment ? '-->' : '?>');
      const isInExample = !comment && /^ *(?:```|~~~)|`$(?!\n)/m.test(token.raw.slice(0, end));
      return end < 0 || isInExample ? undefined : token;
    },
    // Or all the text after a lone <script> or <code> would be passed on unescaped.
    tag(source) {
      const token = Tokenizer.prototype.tag.call(this, source);
      this.lexer.state.inRawBlock = false;
      return token;
    },
    // A footnote looks like the definition of a link, which is not shown.
    def: (source) => (/^ {0,3}\[\^/.test(source) ? undefined : false),
  },
  renderer: {
    heading({ tokens, depth }) {
      return headingHtml(depth, this.parser.parseInline(tokens));
    },
  },
});

/** Markdown as HTML in which every element ends where its author would expect. */
export function markdownHtml(text: string): string {
  return mendRawTags(markdown.parse(text, { async: false }));
}

/** A heading may end in its own anchor, as in `## Use {#how}`. */
export function headingHtml(depth: number, html: string): string {
  const anchor = OWN_ANCHOR.exec(html);
  return `<h${depth}${anchor ? ` id="${anchor[1]}"` : ''}>${html.slice(0, anchor?.index)}</h${depth}>`;
}
