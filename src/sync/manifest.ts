import { NetworkError, UnsupportedFormatError } from '../base/errors.js';
import { hashName } from '../base/hash.js';
import { decodeUtf8, encodeUtf8 } from '../base/utf8.js';
import { type Commit, FORMAT_VERSION, filesOf } from '../codec/commit.js';

/** The one file of a published index that ever changes. */
export const MANIFEST_FILE = 'quern.json';

/** The version of the manifest and the packs. The commit has its own. */
export const PUBLISHED_VERSION = 1;

/** A published folder holds fewer files than this, which is what common hosts allow. */
export const MAX_FILES = 10_000;

/** How one file of a commit is published. */
export interface Layout {
  /** Pages in each pack. */
  readonly span: number;
  /** The size of all its packs, as they are downloaded. */
  readonly bytes: number;
}

/** What `quern.json` holds. */
export interface Manifest {
  readonly quern: number;
  /** When it was published, in milliseconds. It rises with each publication in a folder. */
  readonly time: number;
  readonly commit: Commit & { readonly format: number };
  /** By file name. */
  readonly layouts: Readonly<Record<string, Layout>>;
  /** Of the JSON of everything else. */
  readonly checksum: string;
}

/** Taken of the parsed content, so that a host may reformat the JSON. */
export function checksumOf(content: Omit<Manifest, 'checksum'>): string {
  return hashName(encodeUtf8(JSON.stringify(content)));
}

/** Caches lag behind a publication. So for an hour after one, an older manifest is taken for stale, not a rollback. */
export function seemsStale(manifest: Manifest, known: Manifest): boolean {
  return manifest.time < known.time && Date.now() < known.time + 3_600_000;
}

/** A file's name is 32 hex digits and its span a number, so no manifest can lead outside its folder. */
export function decodeManifest(bytes: Uint8Array, where: string): Manifest {
  let manifest: Manifest | undefined;
  try {
    manifest = JSON.parse(decodeUtf8(bytes)) as Manifest;
    const { checksum, ...content } = manifest;
    const { quern, commit, layouts } = content;
    const isSound = filesOf(commit).every(({ name, pages }) => {
      const { span } = layouts[name];
      return /^[0-9a-f]{32}$/.test(name) && Number.isInteger(span) && pages < span * MAX_FILES;
    });
    const isKnown = quern === PUBLISHED_VERSION && commit.format <= FORMAT_VERSION;
    if (isSound && isKnown && checksum === checksumOf(content)) return manifest;
  } catch {
    // Whatever it is instead, the errors below cover it.
  }
  if (manifest && (manifest.quern > PUBLISHED_VERSION || manifest.commit?.format > FORMAT_VERSION)) {
    throw new UnsupportedFormatError(where);
  }
  throw new NetworkError('NOT_PUBLISHED', `${where} is damaged, or is not a manifest. Check the address.`);
}
