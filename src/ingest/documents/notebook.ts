import { stripVTControlCharacters } from 'node:util';
import { isRecord } from '../../schema/field-spec.js';
import { escapeHtml } from '../../search/highlight/fragments.js';
import type { DecodeOptions } from '../decode.js';
import { at, InputError } from '../input-error.js';
import { markdownOrText } from '../markdown/markdown.js';
import { articleFields } from '../pages/article.js';
import { parseJson } from '../records/parse-json.js';

/** The fields of a Jupyter notebook: its prose, its code, and what the code printed. */
export function notebookFields(text: string, file: string, options: DecodeOptions): Record<string, unknown> {
  const notify = (message: string) => options.onNotice?.(at({ file }, message));
  const parts = cellsOf(text, file).map(({ cell_type: type, source, input, level, outputs }) => {
    if (type === 'markdown') return markdownOrText(joined(source), notify);
    if (type === 'heading')
      return markdownOrText(`${'#'.repeat(Math.min(Number(level) || 1, 6))} ${joined(source)}`, notify);
    const listings = [joined(source ?? input), ...recordsIn(outputs).map(printed)];
    return listings.map((listing) => `<pre>${escapeHtml(listing)}</pre>`).join('');
  });
  return articleFields(parts.join(''));
}

/** Up to version 3 of the format, cells were kept in worksheets. */
function cellsOf(text: string, file: string): Record<string, unknown>[] {
  let notebook: { cells?: unknown; worksheets?: unknown } | null;
  try {
    notebook = parseJson(text) as typeof notebook;
  } catch (cause) {
    throw new InputError(
      'BAD_RECORD',
      { file },
      `This notebook is not valid JSON: ${(cause as Error).message.replace(/\s+/g, ' ')}.`,
      {
        cause,
      },
    );
  }
  if (Array.isArray(notebook?.cells)) return recordsIn(notebook.cells);
  if (Array.isArray(notebook?.worksheets))
    return recordsIn(notebook.worksheets).flatMap(({ cells }) => recordsIn(cells));
  throw new InputError('BAD_RECORD', { file }, 'This is no notebook: it has no list of cells.');
}

/** Beside a picture, the text is only the name of an object in memory. */
function printed({ text, data }: Record<string, unknown>): string {
  const forms = isRecord(data) ? data : {};
  if (Object.keys(forms).some((type) => type.startsWith('image/'))) return '';
  return joined(text ?? forms['text/markdown'] ?? forms['text/plain']);
}

/** Text is a string, or a list of its lines, which some programs write without their ends. */
function joined(text: unknown): string {
  const lines = [text].flat().flatMap((line) => (typeof line === 'string' ? line.replace(/\n$/, '') : []));
  return stripVTControlCharacters(lines.join('\n')).replaceAll('\u00a0', ' ');
}

function recordsIn(list: unknown): Record<string, unknown>[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
