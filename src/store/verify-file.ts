import { ByteWriter } from '../base/bytes.js';
import { hashName } from '../base/hash.js';
import type { Pacer } from '../base/pacer.js';
import type { Directory } from './directory.js';
import { misnamedFile } from './missing.js';
import { CachedFile, PageCache, ResidentPages } from './page-cache.js';
import { type FileInfo, verifyPage } from './pages.js';

/** Reads a whole file from storage, and checks each page's checksum and that together they make the file's name. */
export async function verifyFile(directory: Directory, info: FileInfo, pacer: Pacer): Promise<void> {
  const file = new CachedFile(await directory.openFile(info.name), new ResidentPages(new PageCache(0)));
  try {
    const hashes = new ByteWriter();
    let number = 0;
    let bytes = 0;
    for await (const page of file.scan(info.pages)) {
      for (const word of verifyPage(page, number++, info.name)) hashes.uint32(word);
      bytes += page.bytes.length;
      if (pacer.isDue()) await pacer.pause();
    }
    if (bytes !== info.bytes || hashName(hashes.view()) !== info.name) throw misnamedFile(info.name);
  } finally {
    await file.close();
  }
}
