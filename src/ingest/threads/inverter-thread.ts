import { type MessagePort, parentPort } from 'node:worker_threads';
import { loadLanguages, setLanguageLoader } from '../../analysis/registry.js';
import { Pacer } from '../../base/pacer.js';
import { SerialQueue } from '../../base/serial-queue.js';
import { SegmentBuffer } from '../../index/segment-buffer.js';
import { loadShippedLanguage } from '../../lang/load.js';
import type { Field } from '../../schema/field.js';
import { Schema } from '../../schema/schema.js';
import { PageCache } from '../../store/page-cache.js';
import { RAMDirectory } from '../../store/ram-directory.js';
import type { BuiltSegment, Parcel } from './messages.js';

/* A worker thread that turns parcels of documents into segments. An error ends it, and so reaches its parent. */

const parent = parentPort as MessagePort;
const parcels = new SerialQueue();
let buffer: SegmentBuffer | undefined;

setLanguageLoader(loadShippedLanguage);
parent.on('message', async (parcel: Parcel) => await parcels.run(() => invert(parcel)));

async function invert({ schema: stored, limits, ids, texts, counts, fields, values, isLast }: Parcel): Promise<void> {
  await loadLanguages(stored.fields);
  const byName = new Schema(stored).fields;
  buffer ??= new SegmentBuffer(limits);
  for (let i = 0, first = 0; i < ids.length; first += counts[i++]) {
    const own = fields.slice(first, first + counts[i]).map((name) => byName.get(name) as Field);
    buffer.add({ id: ids[i], text: texts[i], fields: own, values: values.slice(first, first + counts[i]) });
  }
  if (!isLast) return;
  const { reader, deleted } = await buffer.flush(
    { directory: new RAMDirectory(), cache: new PageCache() },
    new Pacer(),
  );
  buffer = undefined;
  const built: BuiltSegment = { info: reader.info, pages: [], deleted: deleted?.words };
  for await (const { bytes } of reader.file.scan(reader.info.pages)) built.pages.push(bytes);
  parent.postMessage(built);
}
