import { nextTask } from '../page/next-task.js';
import { BYTES_PER_TASK, readBlob } from './read-blob.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Gives the page a turn whenever a chunk passes a multiple of `BYTES_PER_TASK`. */
export const pauseAfter = (before: number, { length }: Bytes): unknown =>
  (before ^ (before + length)) & -BYTES_PER_TASK && nextTask();

/** A whole response. It becomes a Blob only if one is asked for, since a Blob's bytes cross to another process. */
export class FetchedFile {
  /** After redirects. */
  readonly url: string;
  readonly status: number;
  /** In lower case. */
  readonly contentType: string;
  #content: Bytes[] | Blob;

  constructor(url: string, { url: finalUrl, status, headers }: Response, chunks: Bytes[]) {
    this.url = finalUrl || url;
    this.status = status;
    this.contentType = headers.get('content-type')?.toLowerCase() ?? '';
    this.#content = chunks;
  }

  get blob(): Blob {
    const content = this.#content;
    return content instanceof Blob ? content : (this.#content = new Blob(content, { type: this.contentType }));
  }

  /** A copy, which is the caller's to change or transfer. */
  async bytes(): Promise<Bytes> {
    const content = this.#content;
    if (content instanceof Blob) return readBlob(content);
    const bytes = new Uint8Array(content.reduce((length, chunk) => length + chunk.length, 0));
    let offset = 0;
    for (const chunk of content) {
      bytes.set(chunk, offset);
      await pauseAfter(offset, chunk);
      offset += chunk.length;
    }
    return bytes;
  }
}
