import { isAscii, isUtf8 } from 'node:buffer';
import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { ArgumentError, quote } from '../base/errors.js';
import { at, countLineEnds, InputError } from './input-error.js';

// Node 20's own TextDecoder reads windows-1252 as Latin-1, and so loses € and curly quotes.

export interface DecodeOptions {
  /** The encoding of files that do not mark or declare theirs, such as `'windows-1251'`. Default: detected. */
  encoding?: string;
  /** Told of each guess, and of anything that is left out. */
  onNotice?: (message: string) => void;
}

/** Bytes, as Latin-1, that Western text seldom has: long runs, rare signs, signs within words, and UTF-8. */
const NOT_WESTERN =
  /[\x80-\x9f\xa1-\xff]{4}|[\x81\x83\x88\x8d\x8f\x90\x98\x9d]|[a-z][\x82\x84\x86-\x8c\x8e\x94\x9f\xa1-\xac\xaf\xb1-\xb3\xb6\xb8-\xbf][a-z]|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[a-z][\xc4-\xd1][\x80-\xbf]|[\xc4\xc5][\x80-\xbf][a-z]{2}/;
const BINARY_SIGNATURES = [
  ['PK\x03\x04', 'a zip archive or an Office file'],
  ['\xd0\xcf\x11\xe0', 'an Office file'],
  ['%PDF-', 'a PDF file'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
];

export function checkEncoding(label: string): string {
  const encoding = normalizeEncoding(label) ?? normalizeEncoding(label.replace(/^cp(932|936|949|950)$/i, eastAsian));
  if (encoding && encoding !== 'replacement') return encoding;
  throw new ArgumentError(`There is no encoding ${quote(label)}. Try utf-8, windows-1252, shift_jis, gbk or the like.`);
}

function eastAsian(_label: string, page: string): string {
  return { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr' }[page] ?? 'big5';
}

/**
 * Turns one file's bytes into text whose lines all end in `\n`. A byte-order mark decides, then a declared or given
 * encoding. Otherwise the file is UTF-8 or, with a notice, Windows-1252 where it reads like that; others are refused.
 */
export class FileDecoder {
  private decoder?: InstanceType<typeof TextDecoder>;
  private isGuess = false;
  private started = false;
  private hadUtf8 = false;
  private hadStrayBytes = false;
  /** The start of a UTF-8 character that the last chunk cut through. */
  private carried: Buffer = Buffer.alloc(0);
  private afterReturn = false;
  private line = 1;

  constructor(
    private readonly file: string,
    private readonly options: DecodeOptions,
  ) {}

  /** The first chunk must have the file's first few hundred bytes. */
  decode(chunk: Buffer, isLast: boolean): string {
    if (!this.started) this.start(chunk);
    let text = this.decoder ? this.decodeKnown(chunk, isLast) : this.decodeUnknown(chunk, isLast);
    if (text === '') return text;
    const isSecondHalf = this.afterReturn && text[0] === '\n';
    this.afterReturn = text.endsWith('\r');
    if (isSecondHalf) text = text.slice(1);
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    this.line += countLineEnds(text);
    return text;
  }

  private start(head: Buffer): void {
    this.started = true;
    const signature = head.toString('latin1', 0, 8);
    const binary = BINARY_SIGNATURES.find(([start]) => signature.startsWith(start));
    if (binary) {
      const problem = `This is ${binary[1]}. Save it as UTF-8 text or CSV, or read it with --extractor.`;
      throw new InputError('BAD_INPUT', { file: this.file }, problem);
    }
    const { encoding: given } = this.options;
    const encoding = getBOMEncoding(head) ?? (given === undefined ? unmarkedUtf16(head) : checkEncoding(given));
    if (encoding) this.decoder = new TextDecoder(encoding);
  }

  private decodeKnown(chunk: Buffer, isLast: boolean): string {
    if (this.isGuess && NOT_WESTERN.test(chunk.toString('latin1'))) throw this.unknownEncoding(chunk);
    const text = this.decoder?.decode(chunk, { stream: !isLast }) ?? '';
    if (!this.hadStrayBytes && text.includes('\ufffd')) {
      this.hadStrayBytes = true;
      const line = this.line + countLineEnds(text, text.indexOf('\ufffd'));
      const notice = `Bytes that are not valid ${this.decoder?.encoding} are read as \ufffd, first here.`;
      this.options.onNotice?.(at({ file: this.file, line }, notice));
    }
    return text;
  }

  private decodeUnknown(chunk: Buffer, isLast: boolean): string {
    const bytes = this.carried.length > 0 ? Buffer.concat([this.carried, chunk]) : chunk;
    const whole = bytes.subarray(0, isLast ? bytes.length : wholeCharacters(bytes));
    if (isUtf8(whole)) {
      this.carried = bytes.subarray(whole.length);
      this.hadUtf8 ||= !isAscii(whole);
      return whole.toString();
    }
    if (this.hadUtf8) throw this.unknownEncoding(bytes);
    this.decoder = new TextDecoder('windows-1252');
    this.isGuess = true;
    const text = this.decodeKnown(bytes, isLast);
    const notice = 'This is not UTF-8, so it is read as windows-1252. If that is wrong, give --encoding.';
    this.options.onNotice?.(at({ file: this.file }, notice));
    return text;
  }

  private unknownEncoding(bytes: Buffer): InputError {
    const text = bytes.toString().replace(/\r\n?/g, '\n');
    const line = this.line + countLineEnds(text, text.indexOf('\ufffd'));
    return new InputError(
      'BAD_INPUT',
      { file: this.file, line },
      'This is not valid UTF-8, and its encoding cannot be told. Name it with --encoding (windows-1251, shift_jis, gbk…), or give --encoding utf-8 to replace the stray bytes.',
    );
  }
}

/** UTF-16 of mostly Latin text has a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 256);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= length / 4 || Math.min(...zeros) > length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** How many bytes there are before a last character that may be incomplete. */
function wholeCharacters(bytes: Buffer): number {
  for (let i = bytes.length - 1; i >= Math.max(bytes.length - 3, 0) && bytes[i] >= 0x80; i--) {
    if (bytes[i] >= 0xc0) return i;
  }
  return bytes.length;
}

/** A whole file's text. */
export function decodeText(bytes: Uint8Array, file: string, options: DecodeOptions = {}): string {
  return new FileDecoder(file, options).decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), true);
}
