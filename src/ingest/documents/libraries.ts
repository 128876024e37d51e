import { InputError } from '../input-error.js';

/** The packages that read the heavy formats. They are optional: a user installs those that are needed. */
interface Libraries {
  docx: { default: typeof import('mammoth') };
  pdf: typeof import('unpdf');
  xlsx: typeof import('read-excel-file/node');
}

export type OptionalFormat = keyof Libraries;

type Package<Library> = { install: string; module: string; works(library: Library): unknown };

const PACKAGES: { [Format in OptionalFormat]: Package<Libraries[Format]> } = {
  docx: { install: 'mammoth', module: 'mammoth', works: (library) => library.default.convertToHtml },
  // The PDF.js of its version 2 does not load on Node 20.
  pdf: { install: 'unpdf@1', module: 'unpdf', works: (library) => library.getResolvedPDFJS() },
  xlsx: { install: 'read-excel-file', module: 'read-excel-file/node', works: (library) => library.readSheet },
};

export function isOptionalFormat(reader: unknown): reader is OptionalFormat {
  return typeof reader === 'string' && Object.hasOwn(PACKAGES, reader);
}

/** `undefined` if it is not installed, or is of a version that does not work here. */
export async function libraryFor<Format extends OptionalFormat>(
  format: Format,
): Promise<Libraries[Format] | undefined> {
  const { module, works } = PACKAGES[format];
  try {
    // A bundler must not look for it.
    const library = await import(/* webpackIgnore: true */ /* @vite-ignore */ module);
    return (await works(library)) ? library : undefined;
  } catch {
    return undefined;
  }
}

export function installAdvice(format: OptionalFormat): string {
  return `To read ${format} files, run "npm install ${PACKAGES[format].install}" where quern-search is installed (with --global if it is global).`;
}

/** Runs a format's library on one file, and names the file in whatever goes wrong. */
export async function readWith<Format extends OptionalFormat, T>(
  format: Format,
  file: string,
  read: (library: Libraries[Format]) => Promise<T>,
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
