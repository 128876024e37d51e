import Slugger from 'github-slugger';
import { Marked } from 'marked';
import { isRecord } from '../../schema/field-spec.js';
import { extractHtml } from '../html/extract.js';
import { countLineEnds, InputError } from '../input-error.js';
import { pageFields } from './page-record.js';

const FRONT_MATTER = /^\s*?^(---|\+\+\+)[ \t]*\n([\s\S]*?)^(?:\1|\.\.\.)[ \t]*$/m;
const OWN_ANCHOR = /\s*\{:?\s*#([^\s}]+)\s*\}\s*$/;

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth }) {
      const html = this.parser.parseInline(tokens);
      const anchor = OWN_ANCHOR.exec(html);
      return `<h${depth}${anchor ? ` id="${anchor[1]}"` : ''}>${html.slice(0, anchor?.index)}</h${depth}>`;
    },
  },
});

/** A Markdown page's fields, with those of its front matter. `undefined` if it asks not to be indexed. */
export async function markdownFields(text: string, file: string): Promise<Record<string, unknown> | undefined> {
  // A no-break space after `#` or `title:` is there by a slip of the keyboard, or from a web page.
  const { matter, content } = await splitFrontMatter(text.replaceAll('\u00a0', ' '), file);
  if (matter.noindex === true) return undefined;
  const prose = /\.mdx$/i.test(file) ? content.replace(/^(?:import .*['"];?|export const .*)$/gm, '') : content;
  const page = extractHtml(`<main><article>${markdown.parse(prose, { async: false })}</article></main>`);
  const slugs = new Slugger();
  for (const section of page.sections) if (section.level > 0) section.anchor ??= slugs.slug(section.heading);
  const { headings, anchors, body, ...fields } = pageFields(page);
  return { ...fields, ...matter, headings, anchors, body };
}

async function splitFrontMatter(
  text: string,
  file: string,
): Promise<{ matter: Record<string, unknown>; content: string }> {
  const match = /^\s*(?:---|\+\+\+)/.test(text) ? FRONT_MATTER.exec(text) : null;
  if (match?.index !== 0) return { matter: {}, content: text };
  const [block, fence, source] = match;
  const firstLine = 2 + countLineEnds(text, text.indexOf(fence));
  const refuse = (line: number, reason: string) =>
    new InputError('BAD_RECORD', { file, line: firstLine + line - 1 }, `The front matter is not valid: ${reason}.`);
  const matter = await (fence === '---' ? parseYaml : parseToml)(source, refuse);
  // Prose between two rules is no front matter.
  if (matter !== null && !isRecord(matter)) return { matter: {}, content: text };
  return { matter: matter ?? {}, content: text.slice(block.length) };
}

type Refusal = (line: number, reason: string) => Error;

async function parseYaml(source: string, refuse: Refusal): Promise<unknown> {
  const { parseDocument, visit } = await import('yaml');
  const document = parseDocument(source, { prettyErrors: false, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) throw refuse(1 + countLineEnds(source, error.pos[0]), error.message);
  visit(document, {
    Scalar(_key, node) {
      // As numbers, 02134 would lose its zero, and .nan and a 64-bit id could not be stored.
      const { value, source: written = '' } = node;
      if (typeof value === 'number' && (/^0\d/.test(written) || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)))
        node.value = written;
    },
  });
  try {
    return document.toJS();
  } catch (failure) {
    throw refuse(1, (failure as Error).message);
  }
}

async function parseToml(source: string, refuse: Refusal): Promise<unknown> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    // Dates become the text that they were written as.
    return JSON.parse(JSON.stringify(parse(source)));
  } catch (error) {
    throw error instanceof TomlError ? refuse(error.line, error.message.split('\n')[0]) : error;
  }
}
