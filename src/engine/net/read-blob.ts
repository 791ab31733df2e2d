import { unlessAborted } from '../page/waiting.js';

/** A browser may read a whole Blob in one task, and fresh memory can cost over 2 ms for each MB. */
const SLICE_BYTES = 2 ** 22;

/** The bytes of a Blob, read over as many tasks as its size needs. */
export async function readBlob(blob: Blob, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(blob.size);
  for (let at = 0; at < blob.size; at += SLICE_BYTES)
    bytes.set(new Uint8Array(await unlessAborted(blob.slice(at, at + SLICE_BYTES).arrayBuffer(), signal)), at);
  return bytes;
}
