import { quote } from '../../base/errors.js';
import { isRecord } from '../../schema/field-spec.js';
import type { DecodeOptions } from '../decode.js';
import { at, countLineEnds } from '../input-error.js';
import { isDecimalLabel } from '../values/decimal-labels.js';

type Properties = Record<string, unknown>;

/** A property with all the lines of its value. */
interface Entry {
  readonly name?: string;
  readonly text: string;
  readonly line: number;
}

interface Syntax {
  /** Matches the start of an entry, up to its value, and captures its name. */
  readonly start: RegExp;
  /** Gives an `Error` for text that is not valid. */
  parse(source: string): Promise<unknown>;
}

const FRONT_MATTER = /^\s*?^(---|\+\+\+)[ \t]*\n([\s\S]*?)^(?:\1|\.\.\.)[ \t]*$/m;
/** Those of Obsidian, Templater, Hugo, Liquid and editors' snippets. */
const PLACEHOLDER = /\{\{.{0,300}\}\}|<%.{0,300}%>|\{%.{0,300}%\}|\$\{.{0,300}\}/;
const ONLY_PLACEHOLDER = new RegExp(`^["']?(?:${PLACEHOLDER.source})["']?$`);
/** These are text on every page, so whatever is written for one spoils no type. */
const PROSE_NAME = /^(?:title|subtitle|description|summary|excerpt)$/i;
/** Where entries go that cannot be fields, so that their words are still found. */
const UNREAD = 'unread_front_matter';

const YAML: Syntax = { start: /^["']?([\p{L}\p{N}_][^:"'\n]*)["']?:(?=\s|$)/u, parse: parseYaml };
const TOML: Syntax = { start: /^([\w.-]+)\s*=|^\[\[?([\w.-]+)\]/, parse: parseToml };

/** A page's front matter, and the text after it. What cannot be read of it costs a notice, and no other property. */
export async function splitFrontMatter(
  text: string,
  file: string,
  { onNotice }: DecodeOptions,
): Promise<{ matter: Properties; content: string }> {
  const match = /^\s*(?:---|\+\+\+)/.test(text) ? FRONT_MATTER.exec(text) : null;
  if (match?.index !== 0) return { matter: {}, content: text };
  const [block, fence, source] = match;
  const syntax = fence === '---' ? YAML : TOML;
  const entries = entriesOf(source, 2 + countLineEnds(text, text.indexOf(fence)), syntax);
  const whole = await syntax.parse(source);
  // Prose between two rules is no front matter.
  const isMatter = whole instanceof Error ? entries.some(({ name }) => name) : whole === null || isRecord(whole);
  if (!isMatter) return { matter: {}, content: text };

  const problems = new Map<Entry, string>();
  for (const entry of entries) {
    const problem = await problemWith(entry, syntax, whole instanceof Error);
    if (problem) problems.set(entry, problem);
  }
  const rest = entries.flatMap((entry) => (problems.has(entry) ? [] : entry.text)).join('\n');
  const parsed = problems.size > 0 ? await syntax.parse(rest) : whole;
  if (parsed instanceof Error) for (const entry of entries) problems.set(entry, `is not valid (${parsed.message})`);
  const matter = isRecord(parsed) ? parsed : {};

  const unread: string[] = [];
  for (const entry of problems.keys()) {
    const value = writtenValue(entry, syntax);
    // As in "title: Mills: a history".
    const isPlainText =
      PROSE_NAME.test(entry.name ?? '') &&
      !entry.text.trim().includes('\n') &&
      !value.startsWith('{') &&
      !ONLY_PLACEHOLDER.test(value);
    if (isPlainText) matter[entry.name as string] = value;
    else unread.push(entry.text.trim());
  }
  if (unread.length > 0) matter[UNREAD] = unread.join('\n');
  for (const [{ name, line }, problem] of [...problems].slice(0, 1)) {
    const subject = name === undefined ? 'The front matter' : `In the front matter, ${quote(name)}`;
    onNotice?.(
      at({ file, line }, `${subject} ${problem}. It is kept as text${unread.length > 0 ? `, in ${UNREAD}` : ''}.`),
    );
  }
  return { matter, content: text.slice(block.length) };
}

function entriesOf(source: string, firstLine: number, syntax: Syntax): Entry[] {
  const entries: { name?: string; text: string; line: number }[] = [];
  let isInTable = false;
  source.split('\n').forEach((text, i) => {
    const [, name, table] = syntax.start.exec(text) ?? [];
    const last = entries.at(-1);
    if (!last || table || (name && !isInTable))
      entries.push({ name: (name ?? table)?.trim(), text, line: firstLine + i });
    else last.text += `\n${text}`;
    isInTable ||= table !== undefined;
  });
  return entries;
}

function writtenValue({ text }: Entry, { start }: Syntax): string {
  return text.replace(start, '').trim();
}

async function problemWith(entry: Entry, syntax: Syntax, mayBeInvalid: boolean): Promise<string | undefined> {
  const { name = '', text } = entry;
  const value = writtenValue(entry, syntax);
  // In a sentence or a nested value, only YAML's taking it for an object would matter.
  const mayQuoteOne = PROSE_NAME.test(name) || /\n\s*[^\s-]/.test(text);
  if (mayQuoteOne ? ONLY_PLACEHOLDER.test(value) : PLACEHOLDER.test(value)) return "has a template's placeholder";
  const isPageField = /^(?:title|url|lang)$/.test(name);
  if (!mayBeInvalid && !isPageField) return undefined;
  const parsed = await syntax.parse(text);
  if (parsed instanceof Error) return mayBeInvalid ? `is not valid (${parsed.message})` : undefined;
  if (!isRecord(parsed)) return parsed === null ? undefined : 'has a line that is no property';
  return isPageField && [parsed[name]].flat().some(isRecord) ? 'is an object, where text is expected' : undefined;
}

async function parseYaml(source: string): Promise<unknown> {
  const { isScalar, parseDocument, visit } = await import('yaml');
  try {
    const document = parseDocument(source, { prettyErrors: false, logLevel: 'silent', uniqueKeys: false });
    if (document.errors.length > 0) return document.errors[0];
    visit(document, {
      Scalar(_key, node, path) {
        const { value, source: written = '' } = node;
        if (typeof value !== 'number') return;
        // As numbers, 02134 and version 1.10 would lose a zero, and .nan and a 64-bit id could not be stored.
        const { key } = path.at(-1) as { key?: unknown };
        const isExact = /^[-+]?\d+$/.test(written) ? Number.isSafeInteger(value) : Number.isFinite(value);
        if (!isExact || /^0\d/.test(written) || (isScalar(key) && isDecimalLabel(String(key.value), written)))
          node.value = written;
      },
    });
    return document.toJS();
  } catch (error) {
    return error;
  }
}

async function parseToml(source: string): Promise<unknown> {
  const { parse } = await import('smol-toml');
  try {
    // Dates become the text that they were written as.
    return JSON.parse(JSON.stringify(parse(source)));
  } catch (error) {
    return new Error((error as Error).message.split('\n')[0]);
  }
}
