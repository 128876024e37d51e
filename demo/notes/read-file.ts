import { formatBytes } from '../shared/format.js';
import type { Note } from './note.js';

const MAX_BYTES = 20e6;

/** A text file as a note, which replaces that of an earlier file of the same name. */
export async function readFileAsNote(file: File): Promise<Note> {
  if (file.size > MAX_BYTES) throw new Error(`It is larger than ${formatBytes(MAX_BYTES)}.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error('It cannot be read. If it is a folder, add the files in it.');
  });
  const text = decode(new Uint8Array(bytes));
  if (text.includes('\0') || text.startsWith('%PDF-')) throw new Error('It is not a text file.');
  const body = file.type === 'text/html' ? textOfHtml(text) : text;
  return { id: `file:${file.name}`, title: file.name, body, kind: 'file', changed: Date.now() };
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A parsed document is inert: it runs no script and loads nothing. */
function textOfHtml(html: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const hidden of body.querySelectorAll('script, style')) hidden.remove();
  for (const block of body.querySelectorAll('p, div, li, br, td, th, dt, dd, pre, h1, h2, h3, h4, h5, h6')) {
    block.before('\n');
    block.after('\n');
  }
  return body.textContent.replace(/\s*\n\s*/g, '\n').trim();
}
