import { InputError } from '../input-error.js';

/** The packages that read the heavy formats. They are optional: a user installs those that are needed. */
const LIBRARIES = {
  docx: { name: 'mammoth', needed: 'convertToHtml', load: () => import('mammoth') },
  pdf: { name: 'unpdf@1', needed: 'extractText', load: loadPdfLibrary },
  xlsx: { name: 'read-excel-file', needed: 'readSheet', load: () => import('read-excel-file/node') },
};

/** It loads PDF.js only when asked, which in its version 2 fails on Node 20. */
async function loadPdfLibrary() {
  const library = await import('unpdf');
  await library.getResolvedPDFJS();
  return library;
}

export type OptionalFormat = keyof typeof LIBRARIES;

type Library<Format extends OptionalFormat> = Awaited<ReturnType<(typeof LIBRARIES)[Format]['load']>>;

export function isOptionalFormat(reader: unknown): reader is OptionalFormat {
  return typeof reader === 'string' && Object.hasOwn(LIBRARIES, reader);
}

/** `undefined` if it is not installed, or is of a version that does not work here. */
export async function libraryFor<Format extends OptionalFormat>(format: Format): Promise<Library<Format> | undefined> {
  const { load, needed } = LIBRARIES[format];
  const library = await load().catch(() => undefined);
  return library && needed in library ? (library as Library<Format>) : undefined;
}

export function installAdvice(format: OptionalFormat): string {
  return `To read ${format} files, run "npm install ${LIBRARIES[format].name}" where quern-search is installed (with --global if it is global).`;
}

/** Runs a format's library on one file, and names the file in whatever goes wrong. */
export async function readWith<Format extends OptionalFormat, T>(
  format: Format,
  file: string,
  read: (library: Library<Format>) => Promise<T>,
): Promise<T> {
  const library = await libraryFor(format);
  if (!library) throw new InputError('BAD_INPUT', { file }, installAdvice(format));
  try {
    return await read(library);
  } catch (cause) {
    const reason = String((cause as Error)?.message ?? cause).replace(/\.$/, '');
    const problem = `This cannot be read as ${format}: ${reason}. Is it damaged, or locked with a password?`;
    throw new InputError('BAD_RECORD', { file }, problem, { cause });
  }
}
