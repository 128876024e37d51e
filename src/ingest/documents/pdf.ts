import type { DecodeOptions } from '../decode.js';
import { at } from '../input-error.js';
import { readWith } from './libraries.js';

/** What programs write for a title when the author gave none. */
const NO_TITLE = /^(?:untitled.*|microsoft \w+ - .*|.*\.(?:docx?|dvi|indd|odt|pdf|pptx?|ps|tex|xlsx?))$/i;

/** The fields of a PDF file, with a blank line between its pages. */
export async function pdfFields(
  bytes: Uint8Array,
  file: string,
  options: DecodeOptions,
): Promise<Record<string, unknown>> {
  const { pages, info } = await readWith('pdf', file, async ({ extractText, getDocumentProxy, getMeta }) => {
    // It takes over the memory that it is given, and would print its warnings among the command's results.
    const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    try {
      return { pages: (await extractText(pdf)).text, info: (await getMeta(pdf)).info };
    } finally {
      await pdf.loadingTask.destroy();
    }
  });
  const body = pages
    .map((page) => page.trim())
    .filter(Boolean)
    .join('\n\n');
  if (body === '')
    options.onNotice?.(at({ file }, 'This has no text. If it is a scan, read it with an --extractor that does OCR.'));
  const [title, author] = [info.Title, info.Author].map((value) => (typeof value === 'string' ? value.trim() : ''));
  // A word that is broken at a line's end is one word.
  return {
    title: NO_TITLE.test(title) ? '' : title,
    ...(author && { author }),
    body: body.replace(/(\p{Ll})-\n(?=\p{Ll})/gu, '$1'),
  };
}
